const TOOL_OF_COMMAND: Record<string, string> = {
  accept: 'accept_changes',
  coverage: 'search_criteria',
  drift: 'list_changes',
  gate: 'release_readiness',
  generate: 'generate_tests',
  init: 'sync_project with init',
  lint: 'lint_spec',
  plan: 'plan_work',
  report: 'render_report',
  run: 'run_tests',
  show: 'get_criterion',
  sync: 'sync_project',
};
/** No tool reads everything again, so advice to do that keeps its command. */
const COMMAND = new RegExp(`\\bspecproof (${Object.keys(TOOL_OF_COMMAND).join('|')})\\b(?! --full)`, 'g');

/** Advice that names a command names its tool instead: an agent may have no shell. */
export function inToolWords(advice: string): string {
  return advice.replace(COMMAND, (whole, command: string) => TOOL_OF_COMMAND[command] ?? whole);
}
