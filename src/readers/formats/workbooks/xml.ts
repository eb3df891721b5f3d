import { Parser } from 'saxen';
import { damaged } from '../binary';
import { markedEncoding } from '../text/decode-text';

export type Attribute = (name: string) => string | undefined;

interface Visitor {
  open?(tag: string, attribute: Attribute): void;
  text?(text: string): void;
  /** `text` is what stood inside a tag that has no children. */
  close?(tag: string, text: string): void;
}

/** Walks XML without building a tree. Tags and attributes lose their namespace prefixes. */
export function walkXml(bytes: Uint8Array | undefined, visitor: Visitor): void {
  if (!bytes) return;
  const local = (name: string) => name.slice(name.indexOf(':') + 1);
  let text = '';
  const add = (part: string) => {
    text += part;
    visitor.text?.(part);
  };
  new Parser()
    .on('openTag', (tag, attributesOf, decode) => {
      text = '';
      visitor.open?.(local(tag), (name) => {
        const attributes = attributesOf();
        for (const key in attributes) if (local(key) === name) return decode(attributes[key]);
      });
    })
    .on('text', (part, decode) => add(decode(part)))
    .on('cdata', add)
    .on('closeTag', (tag) => visitor.close?.(local(tag), text))
    .on('error', () => {
      throw damaged();
    })
    .parse(new TextDecoder(markedEncoding(bytes)).decode(bytes));
}
