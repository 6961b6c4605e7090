const quoted = (arg: string) =>
  process.platform === 'win32' ? `"${arg}"` : `'${arg.replaceAll("'", `'\\''`)}'`;

/** A command to show, which means the same if the user pastes it into a shell. */
export const commandText = (args: string[]) =>
  args.map((arg) => (/^[\w@./:=-]+$/.test(arg) ? arg : quoted(arg))).join(' ');
