/** Submits what is typed in the focused field, as leaving it would, before something else acts on the plan. */
export function submitTyping(): void {
  const field = document.activeElement;
  if (field?.matches('[data-settled=false]')) field.dispatchEvent(new FocusEvent('blur'));
}

/** A field that refused what was typed still holds its old value, so nothing should go ahead on it. True if there is one. */
export function focusRefusedField(within: Element | null | undefined): boolean {
  const refused = within?.querySelector<HTMLElement>('[aria-invalid=true]');
  refused?.focus();
  return Boolean(refused);
}
