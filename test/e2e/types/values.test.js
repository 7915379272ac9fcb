// Each type of format 2 through the compiler, and to a thread and back. The unit tests have the other ways to give a value.
import { actionThread } from 'actiongen/thread';
import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';
import { CASES, expectOutcomes, FILES, STAYS_ON_THREAD } from '../../support/values.js';

describe.each([false, true])('with copyValues %s', async (copyValues) => {
  const project = await new Project(FILES).built({ copyValues });
  const errors = project.compile({ skipLibCheck: true });
  const { T } = await project.import('t.js');
  const object = T.create();
  const thread = (name, value) => actionThread(T.methods[`Echo${name}`], object, { value });

  test('the generated code compiles', () => expect(errors).toBe(''));

  const types = CASES.map(([type]) => type).filter((type) => !STAYS_ON_THREAD.includes(type));
  test.each(types)('%s goes to a thread and back', (type) => expectOutcomes(type, { thread }));
});
