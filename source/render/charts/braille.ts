/** The bit of each dot in a braille cell, by row and then column. */
export const brailleBits = [
	[0x01, 0x08],
	[0x02, 0x10],
	[0x04, 0x20],
	[0x40, 0x80],
];

export const braille = (bits: number): string => String.fromCharCode(0x2800 + bits);
