import type { Context } from './context.ts';
import { counters } from './tables.ts';

type Group = 'tool' | 'transition';

export function countOne(ctx: Context, group: Group, key: string): void {
  const name = `${group}:${key}`;
  const count = (ctx.store.one(counters, { name })?.count ?? 0) + 1;
  if (!ctx.store.update(counters, { name }, { count })) ctx.store.insert(counters, { name, count });
}

export function countsOf(ctx: Context, group: Group): Record<string, number> {
  const rows = ctx.store.all(counters).filter(({ name }) => name.startsWith(`${group}:`));
  return Object.fromEntries(rows.map(({ name, count }) => [name.slice(group.length + 1), count]));
}
