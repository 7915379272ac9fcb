import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

describe('the queue', () => {
  test('a process exits by itself once the queue is empty', () => {
    const { status, stdout } = new Project().script(`
      import { Time } from 'actiongen/classes';
      import { AC, queueAction, subscribeAction, waitForObjects } from 'actiongen/runtime';
      const time = Time.create();
      let left = 3;
      subscribeAction(time, AC.Query, () => queueAction(--left ? AC.Query : AC.Signal, time));
      queueAction(AC.Query, time);
      console.log(await waitForObjects([time], { timeout: 1e9 }), left);
    `);
    expect([status, stdout]).toEqual([0, '0 0\n']);
  });
});
