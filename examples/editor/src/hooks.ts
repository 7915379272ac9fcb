import type { Remote } from 'actiongen/remote';
import { AC, checkAction } from 'actiongen/runtime';
import { observe } from 'actiongen/state';
import { useEffect, useReducer } from 'react';

/** Renders the component again when a field of one of these objects changes, or with `deep` one of anything that they own. */
export function useFields(objects: readonly (Remote | null)[], deep = false): void {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const life = new AbortController();
    // Every living object supports SetField. One that has been freed is about to leave the page.
    for (const object of objects)
      if (object && checkAction(object, AC.SetField)) observe(object, renderAgain, { deep, signal: life.signal });
    return () => life.abort();
  }, [objects.map((object) => object?.uid).join(), deep]);
}
