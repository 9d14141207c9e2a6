import pg from 'pg';

/** The SQL that this process sends to Postgres during `action`, as the driver sees it. */
export async function statementsOf(action: () => Promise<unknown>): Promise<string[]> {
  const driver = pg.Client.prototype as { query: (...args: unknown[]) => unknown };
  const [{ query }, statements] = [driver, [] as string[]];
  driver.query = function (...args) {
    const statement = args[0] as string | { text: string };
    statements.push(typeof statement === 'string' ? statement : statement.text);
    return query.apply(this, args);
  };
  try {
    await action();
  } finally {
    driver.query = query;
  }
  return statements;
}
