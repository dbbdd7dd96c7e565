import { quote } from "funq";
import initSqlJs from "sql.js";

const { Database } = await initSqlJs();
const database = new Database();

/** The rows of a query on an SQLite database in memory. Each value is bound, never spliced in. */
export quote qsql(strings: readonly string[], ...values: (string | number | null)[]) is tag {
  const statement = database.prepare(strings.join("?"), values);
  try {
    const rows = [];
    while (statement.step()) rows.push(statement.getAsObject());
    return rows;
  } finally {
    statement.free();
  }
}
