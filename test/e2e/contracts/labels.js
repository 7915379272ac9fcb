// The mutants that break no contract of the manual, each with the reason. The labels are model-labelled, from the manual and
// the handlers' code. Every other mutant counts as a break.

const IDEMPOTENT =
  'Init Free Flush Clear Reset Rename Hide Show Query GetKey SetKey Refresh SaveSettings Activate Deactivate MoveToPoint Enable Disable Focus MoveToBack MoveToFront Resize Redimension Draw';
const NEVER_FAIL = [
  'Free Move MoveToPoint MoveToBack MoveToFront Deactivate Enable Disable'.split(' ').map((name) => `\\w+\\.${name}`),
  'Memory\\.(?:Read|Seek|Flush|Clear|Reset)',
  '(?:Text|Config|Clipboard|Bitmap)\\.Clear',
  'Time\\.\\w+|Timer\\.Activate|Surface\\.(?:Show|Hide)|Bitmap\\.Draw',
].flat();

export const HARMLESS = [
  [`\\.(?:${IDEMPOTENT.replaceAll(' ', '|')}) runs twice`, 'The second run finds nothing left to do.'],
  [`^(?:${NEVER_FAIL.join('|')}) hides a failure`, 'The handler never fails.'],
  ['(?:Undo|Unlock|Focus|Clipboard) hides a failure', 'The manual names no code for when there is nothing to do.'],
  ['(?:Resize|Redimension) hides a failure', 'The manual names no code for a size that a class cannot have.'],
  [' (?:z|deltaZ|depth)$', 'The class has two dimensions.'],
  ['\\.Draw (?:ignores|swaps|adds|takes) ', 'The manual lets a class ignore the area.'],
  ['\\.(?:Next|Prev) ', 'The manual does not describe them.'],
  ['^Memory\\.Flush does nothing', 'Nor does the sound handler.'],
  ['^(?:Pointer|Surface)\\.Free does nothing', 'They hold no resource.'],
  ['^(?:Text|Time)\\.Init does nothing', 'What a class loads at Init is its own affair.'],
  ['\\.Rename drops the end', 'A class may limit or change a name.'],
].map(([source, reason]) => [new RegExp(source), reason]);

export const breaksContract = (name) => !HARMLESS.some(([pattern]) => pattern.test(name));
