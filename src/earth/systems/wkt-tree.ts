import { UnsupportedSystem } from "./definition.ts";

/** As in `UNIT["metre", 1, ID["EPSG", 9001]]`: a keyword, its values, and the nodes within it. */
export interface WktNode {
  keyword: string;
  values: string[];
  children: WktNode[];
}

/** A quoted text, a keyword with its opening bracket, a closing bracket, or a bare value. */
const TOKEN = /[\s,]*(?:"([^"]*(?:""[^"]*)*)"|(\w+)\s*[[(]|([\])])|([^\s,"[\]()]+))/gy;

/** Reads the first node. Esri writes a vertical system after the horizontal one. */
export function parseWktTree(text: string): WktNode {
  const open: WktNode[] = [];
  for (const [, quoted, keyword, closing, bare] of text.matchAll(TOKEN)) {
    const parent = open.at(-1);
    if (keyword) {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      open.push(node);
    } else if (parent && closing) {
      if (open.length === 1) return parent;
      open.pop();
    } else {
      parent?.values.push(quoted ?? bare);
    }
  }
  throw new UnsupportedSystem("a definition whose brackets or quotes do not close");
}

export function childrenOf(node: WktNode | undefined, ...keywords: string[]): WktNode[] {
  return node?.children.filter(({ keyword }) => keywords.includes(keyword)) ?? [];
}

export function childOf(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return childrenOf(node, ...keywords)[0];
}
