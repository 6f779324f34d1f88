import type { CallExpression, JSXElement, Node } from '@babel/types';
import type { ASTPath } from 'jscodeshift';
import { rangeOf } from '../../src/source/editor.ts';
import { isJsx, keyName, withoutCasts } from '../../src/source/syntax.ts';
import type { Edit } from '../../src/wrap/edits/edit.ts';
import { attributeValue, looksLikeBoundary, renderedChildren, type OpenFile } from './open.ts';

const REACT_ROUTER = /^react-router(?:-dom|-native)?$/;

/** A route's settings, whether it is written as an object or as a tag. */
interface WrittenRoute {
  node: Node;
  get(key: string): Node | undefined;
  children: Node[];
  hasSpread: boolean;
}

/** The pages of React Router tables that are written out in this file. */
export function findRouteEdits(file: OpenFile): Edit[] {
  const { root, j } = file;
  const inTags = root
    .find(j.JSXElement)
    .paths()
    .flatMap((path) => {
      const element = path.node as unknown as JSXElement;
      const name = routerName(element, path, file);
      return name === 'Routes' || name === 'Switch'
        ? pagesIn(renderedChildren(element), path, file).flatMap((route) => wrapPage(route, path, file))
        : [];
    });
  const inCalls = root
    .find(j.CallExpression)
    .paths()
    .flatMap((path) => {
      const { callee, arguments: args } = path.node as unknown as CallExpression;
      const name = file.importedName(callee, path, REACT_ROUTER) ?? '';
      if (name === 'useRoutes')
        return pagesIn(args.slice(0, 1), path, file).flatMap((route) => wrapPage(route, path, file));
      return /^create\w+Router$/.test(name)
        ? addErrorElements(routesIn(args.slice(0, 1), path, file), false, path, file)
        : [];
    });
  return [...inTags, ...inCalls];
}

function routerName(node: Node, at: ASTPath, file: OpenFile): string | undefined {
  return node.type === 'JSXElement'
    ? file.importedName(node.openingElement.name, at, REACT_ROUTER)
    : undefined;
}

function routesIn(nodes: (Node | null)[], at: ASTPath, file: OpenFile): WrittenRoute[] {
  return nodes.flatMap((written): WrittenRoute[] => {
    const node = written && withoutCasts(written);
    if (node?.type === 'ArrayExpression') return routesIn(node.elements, at, file);
    if (node?.type === 'JSXFragment') return routesIn(node.children, at, file);
    if (
      node?.type === 'CallExpression' &&
      file.importedName(node.callee, at, REACT_ROUTER) === 'createRoutesFromElements'
    )
      return routesIn(node.arguments, at, file);
    if (node?.type === 'JSXElement' && routerName(node, at, file) === 'Route') {
      const hasSpread = node.openingElement.attributes.some(({ type }) => type === 'JSXSpreadAttribute');
      return [{ node, get: (key) => attributeValue(node, key), children: renderedChildren(node), hasSpread }];
    }
    if (node?.type !== 'ObjectExpression') return [];
    const get = (key: string): Node | undefined =>
      node.properties.flatMap((item) =>
        item.type !== 'SpreadElement' && keyName(item.key) === key
          ? ['value' in item ? item.value : item]
          : [],
      )[0];
    return [
      {
        node,
        get,
        children: [get('children') ?? []].flat(),
        hasSpread: node.properties.some(({ type }) => type === 'SpreadElement'),
      },
    ];
  });
}

function pagesIn(nodes: Node[], at: ASTPath, file: OpenFile): WrittenRoute[] {
  return routesIn(nodes, at, file).flatMap((route) => {
    const isLayout =
      routesIn(route.children, at, file).length > 0 || (route.get('element') && route.children.length > 0);
    return isLayout ? pagesIn(route.children, at, file) : [route];
  });
}

function isRedirect(node: Node | undefined, at: ASTPath, file: OpenFile): boolean {
  return node !== undefined && ['Navigate', 'Redirect', 'Outlet'].includes(routerName(node, at, file) ?? '');
}

function wrapPage(route: WrittenRoute, at: ASTPath, file: OpenFile): Edit[] {
  const component = route.get('Component') ?? route.get('component');
  if (component) return [{ kind: 'enhance', ...rangeOf(component), enhancer: file.kit('withRouteBoundary') }];
  const render = route.get('render');
  const onlyChild = route.children.length === 1 ? route.children[0] : undefined;
  const page =
    route.get('element') ??
    onlyChild ??
    (render?.type === 'ArrowFunctionExpression' ? render.body : undefined);
  if (!isJsx(page) || looksLikeBoundary(page) || isRedirect(page, at, file)) return [];
  return [{ kind: 'wrap', ...rangeOf(page), component: file.kit('RouteBoundary') }];
}

function addErrorElements(
  routes: WrittenRoute[],
  hasScreenAbove: boolean,
  at: ASTPath,
  file: OpenFile,
): Edit[] {
  return routes.flatMap((route): Edit[] => {
    const hasScreen = Boolean(route.get('errorElement') ?? route.get('ErrorBoundary'));
    if (route.children.length > 0)
      return addErrorElements(
        routesIn(route.children, at, file),
        hasScreenAbove || hasScreen || route.hasSpread,
        at,
        file,
      );
    // A spread or a lazy module may bring an errorElement, which one written here would hide.
    const page = route.get('element') ?? route.get('Component');
    if (hasScreen || route.hasSpread || route.get('lazy') || !page || isRedirect(page, at, file)) return [];
    const asElement = route.node.type === 'JSXElement' || route.get('element') !== undefined;
    const value = { use: file.kit(hasScreenAbove ? 'NestedRouteError' : 'RouteError') };
    return [
      {
        kind: 'property',
        ...rangeOf(route.node),
        key: asElement ? 'errorElement' : 'ErrorBoundary',
        value,
        asElement,
      },
    ];
  });
}
