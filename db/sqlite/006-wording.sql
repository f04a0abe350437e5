-- `message` and `reason` are English. `wording` is the same as JSON, {id, values}, to be shown in the reader's language.
ALTER TABLE runs ADD COLUMN wording TEXT;
ALTER TABLE files ADD COLUMN wording TEXT;
ALTER TABLE rejected_rows ADD COLUMN wording TEXT;
