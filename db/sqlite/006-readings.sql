-- How the files of users' networks were read, so that the next file with the same header needs no flags.
CREATE TABLE readings (
	file_id INTEGER PRIMARY KEY REFERENCES files ON DELETE CASCADE,
	network TEXT NOT NULL,
	reading TEXT NOT NULL -- JSON
);
