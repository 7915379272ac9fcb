export class Money {
  cents = 250;
}

export const count = {
  '~standard': {
    types: undefined as { input: string; output: number } | undefined,
    validate: (value: unknown): { value: number } | { issues: { message: string }[] } =>
      typeof value === 'string' ? { value: Number(value) } : { issues: [{ message: 'expected digits' }] },
  },
};
