// The process that measureApart.js starts.
import { pathToFileURL } from 'node:url';

const [file, folder] = process.argv.slice(2);
const { default: measure } = await import(pathToFileURL(file).href);
process.send(await measure(folder), () => process.exit());
