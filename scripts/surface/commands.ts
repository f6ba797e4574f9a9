import type { Command, Option } from 'commander';

/** A flag that also takes names from plugins lists the built-in ones in its help, as in "what: a, b, or others". */
export const choicesOf = ({ argChoices, description }: Option): string[] =>
  argChoices ?? /: ((?:\w+, )+)or /.exec(description)?.[1].match(/\w+/g) ?? [];

function optionLines(option: Option): string[] {
  const { long, short, flags, mandatory, description } = option;
  // Some defaults are filled in by the engine, and only the help tells them.
  const fallback = option.defaultValue ?? /\(default: (.+)\)/.exec(description)?.[1];
  return [
    flags.replace(`${short}, `, '') + (mandatory ? ' is required' : ''),
    ...(short ? [`${short} is short for ${long}`] : []),
    ...(fallback === undefined ? [] : [`${long} is by default ${fallback}`]),
    ...choicesOf(option).map((choice) => `${long} takes ${choice}`),
  ];
}

/** One line for each command, flag, choice and default. */
export function commandLines(command: Command, prefix = ''): string[] {
  const name = prefix + command.name();
  const operands = command.registeredArguments.map(({ required }) => (required ? ' <argument>' : ' [argument]'));
  return [
    name + operands.join(''),
    ...command.options.flatMap(optionLines).map((line) => `${name} ${line}`),
    ...command.commands.flatMap((each) => commandLines(each, `${name} `)),
  ];
}
