import { findNodes } from '@schematics/angular/utility/ast-utils';
import * as ts from 'typescript';

/** Whether `node` is inside the NgModule or the config that the application is bootstrapped with. */
export function isInRootConfig(node: ts.Node, files: ts.SourceFile[]): boolean {
  const bootstrapArguments = files
    .flatMap((file) => findNodes(file, ts.isCallExpression, Infinity, true))
    .filter(isBootstrapCall)
    .flatMap((call) => call.arguments.map((argument) => argument.getText()));
  const isBootstrappedDeclaration = (ancestor: ts.Node): boolean =>
    (ts.isClassDeclaration(ancestor) || ts.isVariableDeclaration(ancestor)) &&
    bootstrapArguments.includes(ancestor.name?.getText() ?? '');
  return !!ts.findAncestor(
    node,
    (ancestor) => isBootstrapCall(ancestor) || isBootstrappedDeclaration(ancestor),
  );
}

/** Whether `code` calls `bootstrapApplication` or `bootstrapModule`. */
export function containsBootstrapCall(code: string): boolean {
  return /\bbootstrap(Application|Module)\(/.test(code);
}

function isBootstrapCall(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) && /\bbootstrap(Application|Module)$/.test(node.expression.getText())
  );
}

/** Whether `node` is inside a route config, whose providers are not in the root injector. */
export function isInRouteConfig(node: ts.Node): boolean {
  return !!ts.findAncestor(
    node,
    (ancestor) =>
      ts.isObjectLiteralExpression(ancestor) &&
      ancestor.properties.some(({ name }) => ['path', 'matcher'].includes(name?.getText() ?? '')),
  );
}
