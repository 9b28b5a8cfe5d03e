/** Walks a Markdown or HTML tree. unist-util-visit names a function for each node, which was a tenth of a build. */

import type * as Hast from "hast";
import type * as Mdast from "mdast";

type NodesOf<Tree> = [Tree] extends [Mdast.Nodes] ? Mdast.Nodes : Hast.Nodes;
type ParentsOf<Tree> = [Tree] extends [Mdast.Nodes] ? Mdast.Parents : Hast.Parents;

interface AnyNode {
  type: string;
  children?: AnyNode[];
}

/** A visitor returns this to leave out a node's children. It may then replace the node, with any number. */
export const SKIP = "skip";

type Visitor<Node, Parent> = (node: Node, index: number, parent: Parent | undefined) => typeof SKIP | void;

function descend(
  node: AnyNode,
  index: number,
  parent: AnyNode | undefined,
  visitor: Visitor<AnyNode, AnyNode>,
): void {
  if (visitor(node, index, parent) === SKIP) return;
  const { children = [] } = node;
  for (let at = 0; at < children.length; at++) {
    const before = children.length;
    descend(children[at] as AnyNode, at, node, visitor);
    at += children.length - before;
  }
}

/** Each node before its children. */
export function walk<Tree extends Hast.Nodes | Mdast.Nodes>(
  tree: Tree,
  visitor: Visitor<NodesOf<Tree>, ParentsOf<Tree>>,
): void {
  descend(tree, 0, undefined, visitor as Visitor<AnyNode, AnyNode>);
}

export function walkOver<Tree extends Hast.Nodes | Mdast.Nodes, Type extends NodesOf<Tree>["type"]>(
  tree: Tree,
  type: Type,
  visitor: Visitor<Extract<NodesOf<Tree>, { type: Type }>, ParentsOf<Tree>>,
): void {
  const visit = visitor as Visitor<AnyNode, AnyNode>;
  descend(tree, 0, undefined, (node, index, parent) =>
    node.type === type ? visit(node, index, parent) : undefined,
  );
}
