import { Parser } from 'saxen';
import { InputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';

/** Names have no namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
}

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\xa0' }));

const SYNTAX_CAUSES: Record<string, string> = {
  'unexpected end of file': 'the file ends too soon, so it may be truncated',
  'unclosed tag': 'a tag is not closed, so the file may be truncated',
  'closing tag mismatch': 'this closing tag does not match the tag that is open',
};

/** Entities that a document declares for itself stay as they are written, so none can expand or name a file. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w+));/gi, (whole, decimal, hex, name) => {
    if (name) return ENTITIES.get(name) ?? whole;
    const code = decimal ? Number(decimal) : parseInt(hex, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** For text and attributes. Control characters that XML cannot hold become spaces. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"\p{Cc}\uFFFE\uFFFF]/gu, (character) =>
    /[&<>"\t\n\r]/.test(character) ? (NAMED_ESCAPES[character] ?? `&#${character.charCodeAt(0)};`) : ' ',
  );
}

const NAMED_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export type XmlHandlers = Record<string, (element: XmlElement, ancestors: readonly XmlElement[]) => void>;

/**
 * Hands each element that has a handler to it, whole, and then lets go of it, so a large document never becomes one
 * tree. The children of ancestors are kept only if they are named in `kept`. Returns the name of the root.
 */
export function readXml(text: string, place: string, handlers: XmlHandlers, kept: readonly string[] = []): string {
  const open: XmlElement[] = [];
  const handlerOf = new Map(Object.entries(handlers));
  let handledDepth = 0;
  let rootName = '';
  const addText = (more: string): void => {
    const element = open.at(-1);
    if (element && (handledDepth > 0 || kept.includes(element.name))) element.text += more;
  };

  new Parser()
    .on('openTag', (tag, readAttributes) => {
      if (open.length >= LIMITS.nesting) {
        throw new InputError(`the XML is nested deeper than the limit of ${LIMITS.nesting} levels`, place);
      }
      const element: XmlElement = { name: localName(tag), attributes: {}, children: [], text: '' };
      const written = readAttributes();
      for (const key in written) element.attributes[localName(key)] = decodeEntities(written[key]);
      rootName ||= element.name;
      if (handlerOf.has(element.name)) handledDepth++;
      else if (handledDepth > 0 || kept.includes(element.name)) open.at(-1)?.children.push(element);
      open.push(element);
    })
    .on('closeTag', () => {
      const element = open.pop() as XmlElement;
      const handler = handlerOf.get(element.name);
      if (!handler) return;
      handledDepth--;
      handler(element, open);
    })
    .on('text', (more) => addText(decodeEntities(more)))
    .on('cdata', addText)
    .on('error', ({ message }, context) => {
      const cause = SYNTAX_CAUSES[message] ?? message;
      throw new InputError(`not valid XML: ${cause}`, `${place}, line ${context().line + 1}`);
    })
    .parse(text.replace(/\r\n?/g, '\n'));
  return rootName;
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** In document order, without looking inside the ones found. */
export function descendantsNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? child : descendantsNamed(child, name)));
}
