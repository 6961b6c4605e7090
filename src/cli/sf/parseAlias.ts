import { InvalidArgumentError } from 'commander';

export function parseAlias(text: string): string {
  if (/^[^\s-]/.test(text)) return text;
  throw new InvalidArgumentError('Give an alias or a username that "sf org list" shows.');
}
