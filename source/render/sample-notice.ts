export const sampleNotice = 'Generated sample data, not real figures.';
