export const LEDGER_VERSION = 1;

/** "DZRL", so that another program's database is never taken for a ledger. */
export const APPLICATION_ID = 0x445a524c;

/** A print is one package of one batch. Rows are never removed, and every look-up of a run goes by an index. */
export const SCHEMA = `
CREATE TABLE ledger.batches (
  id INTEGER PRIMARY KEY,
  phase TEXT NOT NULL,
  open INTEGER NOT NULL,
  details TEXT NOT NULL
);
CREATE INDEX ledger.open_batches ON batches (id) WHERE open = 1;
CREATE TABLE ledger.prints (
  id INTEGER PRIMARY KEY,
  batch INTEGER NOT NULL REFERENCES batches (id),
  order_id TEXT NOT NULL,
  alias TEXT,
  live INTEGER NOT NULL,
  state TEXT NOT NULL,
  tracking TEXT,
  undelivered INTEGER NOT NULL DEFAULT 0,
  sent TEXT NOT NULL,
  changed TEXT NOT NULL,
  note TEXT NOT NULL DEFAULT '',
  piece TEXT NOT NULL,
  answer TEXT
);
CREATE INDEX ledger.prints_by_order ON prints (order_id);
CREATE INDEX ledger.prints_by_alias ON prints (alias);
CREATE INDEX ledger.prints_by_batch ON prints (batch);
CREATE INDEX ledger.prints_by_state ON prints (state);
CREATE INDEX ledger.prints_by_tracking ON prints (tracking) WHERE tracking IS NOT NULL;
CREATE INDEX ledger.undelivered_prints ON prints (id) WHERE undelivered = 1;
PRAGMA ledger.application_id = ${APPLICATION_ID};
PRAGMA ledger.user_version = ${LEDGER_VERSION};
`;
