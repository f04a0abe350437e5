export const gateTaps = 'Counts are gate taps: people who change trains inside a station are not in them.';
