// Codecs in the real react-hook-form and TanStack Form.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectIn, transpile, typeErrorsOf } from '../integrations/projects';

const MODEL = `
  import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
  import { FieldApi, FormApi } from '@tanstack/form-core';
  import { Field, serializer, t } from 'classwire';
  import { createFormControl, useForm } from 'react-hook-form';

  class Booking {
    @Field(() => String) name!: string;
    @Field(() => Date) day!: Date;
    @Field(() => [t.int]) seats!: number[];
  }
  const codec = serializer.codec(Booking);
  const good = { name: 'ada', day: '2024-06-20', seats: [1] };
  const bad = { ...good, day: 'soon', seats: [1.5] };`;

it('compiles as a resolver and as a validator, and types what is submitted', () => {
  const program = `${MODEL}
    const resolver = standardSchemaResolver(codec);
    useForm({ resolver }).handleSubmit((booking) => {
      booking.day.getTime();
      // @ts-expect-error
      booking.night;
    });
    useForm({ resolver, defaultValues: good }).register('name');
    useForm<Booking>({ resolver }).register('seats.0');
    useForm<typeof good, unknown, Booking>({ resolver }).handleSubmit(({ day }) => day.getTime());

    const form = new FormApi({ defaultValues: good, validators: { onChange: codec, onSubmitAsync: codec } });
    form.state.values.day.toUpperCase();
    // @ts-expect-error
    form.state.values.night;
    new FieldApi({ form, name: 'seats', validators: { onChange: serializer.codec([t.int]) } });`;
  expect(typeErrorsOf('forms', program)).toEqual([]);
});

it('puts each issue on its field, and submits an instance', () => {
  const program = `${MODEL}
    async function hookForm(values) {
      const form = createFormControl({ resolver: standardSchemaResolver(codec), defaultValues: values });
      let outcome;
      await form.handleSubmit(
        (booking) => (outcome = booking instanceof Booking && booking.day.getTime()),
        ({ day, seats }) => (outcome = [day.message, seats[0].message]),
      )();
      return outcome;
    }
    async function tanStack(values) {
      const form = new FormApi({ defaultValues: values, validators: { onSubmit: codec } });
      form.mount();
      await form.handleSubmit();
      return [form.state.isSubmitted, Object.keys(form.state.errorMap.onSubmit ?? {})];
    }
    Promise.all([hookForm(good), hookForm(bad), tanStack(good), tanStack(bad)]).then((all) => {
      console.log(JSON.stringify(all));
      process.exit();
    });`;
  const project = projectIn('forms');
  try {
    writeFileSync(join(project, 'main.js'), transpile(program));
    expect(JSON.parse(execFileSync(process.execPath, ['main.js'], { cwd: project, encoding: 'utf8' }))).toEqual([
      Date.UTC(2024, 5, 20),
      [expect.stringContaining('expected a date'), expect.stringContaining('expected an integer')],
      [true, []],
      [false, ['day', 'seats[0]']],
    ]);
  } finally {
    rmSync(project, { recursive: true });
  }
});
