const DOLLARS = new Intl.NumberFormat('en', {style: 'currency', currency: 'USD'});

export function formatPrice(amount: number): string {
  return DOLLARS.format(amount);
}
