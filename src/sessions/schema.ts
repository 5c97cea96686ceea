/**
 * The format of a session database, which docs/sessions.md describes. A database of any earlier
 * format must open in every release: add a version and a migration, and never edit these tables.
 */

/** "PNMB", in the file's header. */
export const APPLICATION_ID = 0x504e4d42;
export const FORMAT_VERSION = 1;

export const SCHEMA = `
CREATE TABLE sessions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  created TEXT NOT NULL,
  seed INTEGER NOT NULL
);
CREATE TABLE launches (
  session INTEGER NOT NULL REFERENCES sessions,
  number INTEGER NOT NULL,
  started TEXT NOT NULL,
  version TEXT NOT NULL,
  mode TEXT NOT NULL,
  directory TEXT NOT NULL,
  arguments TEXT NOT NULL,
  flags TEXT NOT NULL,
  PRIMARY KEY (session, number)
) WITHOUT ROWID;
CREATE TABLE goals (
  session INTEGER NOT NULL REFERENCES sessions,
  number INTEGER NOT NULL,
  launch INTEGER NOT NULL,
  started TEXT NOT NULL,
  outcome TEXT NOT NULL DEFAULT 'running',
  milliseconds REAL NOT NULL DEFAULT 0,
  changes INTEGER NOT NULL DEFAULT 0,
  timed INTEGER NOT NULL DEFAULT 0,
  random_state INTEGER,
  omitted_runs INTEGER NOT NULL DEFAULT 0,
  status INTEGER,
  text TEXT NOT NULL,
  answer TEXT,
  message TEXT,
  output_bytes INTEGER,
  output_hash TEXT,
  output TEXT NOT NULL DEFAULT '',
  warnings TEXT NOT NULL DEFAULT '',
  input TEXT NOT NULL DEFAULT '[]',
  observations TEXT NOT NULL DEFAULT '{}',
  idle_directives TEXT NOT NULL DEFAULT '[]',
  PRIMARY KEY (session, number)
);
CREATE INDEX lasting_goals ON goals (session, number) WHERE changes > 0;
CREATE TABLE contents (
  hash TEXT PRIMARY KEY,
  content BLOB NOT NULL
);
CREATE TABLE files (
  session INTEGER NOT NULL REFERENCES sessions,
  path TEXT NOT NULL,
  hash TEXT NOT NULL,
  PRIMARY KEY (session, path, hash)
) WITHOUT ROWID;
CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session INTEGER NOT NULL REFERENCES sessions,
  goal INTEGER NOT NULL,
  predicate TEXT NOT NULL,
  method TEXT NOT NULL,
  limits TEXT NOT NULL,
  outcome TEXT NOT NULL DEFAULT 'running',
  milliseconds REAL NOT NULL DEFAULT 0,
  backtracks INTEGER NOT NULL DEFAULT 0,
  solutions INTEGER NOT NULL DEFAULT 0,
  best_cost NUMERIC,
  text TEXT
);
CREATE INDEX session_runs ON runs (session);
CREATE TABLE improvements (
  run INTEGER NOT NULL REFERENCES runs,
  number INTEGER NOT NULL,
  cost NUMERIC NOT NULL,
  milliseconds REAL NOT NULL,
  backtracks INTEGER NOT NULL,
  solution TEXT,
  PRIMARY KEY (run, number)
) WITHOUT ROWID;
PRAGMA application_id = ${APPLICATION_ID};
PRAGMA user_version = ${FORMAT_VERSION};
`;
