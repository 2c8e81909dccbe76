/** "€12,400", or a plain number for a project with no currency. Cents show only where they matter. */
export function formatMoney(amount: number, currency?: string): string {
  const decimals = Math.abs(amount) >= 100 || Number.isInteger(amount) ? 0 : 2;
  const style = currency
    ? { style: 'currency', currency, minimumFractionDigits: decimals }
    : { minimumFractionDigits: 0 };
  return amount.toLocaleString('en-US', { ...style, maximumFractionDigits: decimals } as Intl.NumberFormatOptions);
}
