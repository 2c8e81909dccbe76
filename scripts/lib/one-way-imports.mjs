/** An ESLint rule against circles and upward imports. The published rules pass over imports of types, and we do not. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { inRoot, ROOT } from './paths.mjs';

const MAY_IMPORT = {
  'src-shared': [],
  'src-worker': ['src-shared'],
  'src-renderer': ['src-shared', 'src-worker'],
  'src-main': ['src-shared', 'src-worker'],
};

const topFolderOf = (file) => relative(ROOT, file).split(sep)[0];

function resolveImport(importer, specifier) {
  if (!/^[.#]/.test(specifier)) return undefined;
  const stem = specifier.startsWith('#') ? inRoot(`src-${specifier.slice(1)}`) : resolve(dirname(importer), specifier);
  return [`${stem}.ts`, resolve(stem, 'index.ts'), stem].find((file) => /\.(ts|vue)$/.test(file) && isFile(file));
}

function isFile(file) {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

const known = new Map();

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, { mtimeMs, files: importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []) });
  }
  return known.get(file).files;
}

/** The chain of imports from one file to another, if there is one. */
function chainBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chainBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const oneWayImports = {
  create({ filename, report }) {
    const seen = new Set();
    function check({ source: node }) {
      const target = typeof node?.value === 'string' && resolveImport(filename, node.value);
      if (!target) return;
      const [own, other] = [filename, target].map(topFolderOf);
      if (own !== other && !MAY_IMPORT[own].includes(other)) {
        return report({ node, message: `Data flows one way: ${own} may not import ${other}.` });
      }
      if (own !== other && node.value.startsWith('.')) {
        return report({ node, message: `Import this as #${other.replace('src-', '')}/….` });
      }
      const circle = chainBetween(target, filename, seen)?.map((file) => relative(ROOT, file));
      if (circle) report({ node, message: `This import closes a circle: ${circle.join(' → ')}.` });
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
