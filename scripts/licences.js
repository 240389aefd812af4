// The licences of the packages that a bundle holds.
import { readdirSync, readFileSync } from 'node:fs';

export function licenceOf(name) {
  const folder = `node_modules/${name}`;
  const file = readdirSync(folder).find((some) => /^licen[cs]e/i.test(some));
  const { license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const text = file
    ? readFileSync(`${folder}/${file}`, 'utf8')
    : `${license}${author ? `, by ${author.name ?? author}` : ''}\n`;
  return `/*! Includes ${name}:\n${text.replaceAll('*/', '* /')}*/`;
}

/** From esbuild's account of a bundle's inputs. */
export function licencesIn({ outputs }) {
  const used = Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  );
  const names = used.flatMap((path) => /^node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  return [...new Set(names)].sort().map(licenceOf).join('\n');
}
