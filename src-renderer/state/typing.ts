/** Submits what is typed in the focused field, as leaving it would, before something else acts on the plan. */
export function submitTyping(): void {
  const field = document.activeElement;
  if (field?.matches('[data-settled=false]')) field.dispatchEvent(new FocusEvent('blur'));
}
