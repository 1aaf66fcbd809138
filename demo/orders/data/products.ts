export interface Product {
  sku: string;
  name: string;
  price: number;
  stock: number;
  description: string;
}

export const PRODUCTS: readonly Product[] = [
  {
    sku: 'lamp',
    name: 'Arc desk lamp',
    price: 89,
    stock: 42,
    description: 'Brushed steel, with a warm, dimmable light.',
  },
  {
    sku: 'shelf',
    name: 'Oak wall shelf',
    price: 64,
    stock: 17,
    description: 'Solid oak, 80 cm, with hidden brackets.',
  },
  {
    sku: 'kettle',
    name: 'Pour-over kettle',
    price: 52,
    stock: 8,
    description: 'One litre, with a narrow spout.',
  },
  {
    sku: 'blanket',
    name: 'Wool blanket',
    price: 118,
    stock: 23,
    description: 'Undyed wool in a herringbone weave.',
  },
  {
    sku: 'notebook',
    name: 'Linen notebook',
    price: 14,
    stock: 310,
    description: '192 dotted pages that lie flat.',
  },
  {
    sku: 'stool',
    name: 'Birch stool',
    price: 76,
    stock: 12,
    description: 'Three legs, and stacks six high.',
  },
  {
    sku: 'mug',
    name: 'Stoneware mug',
    price: 19,
    stock: 96,
    description: 'A speckled glaze, safe in a dishwasher.',
  },
];

export function findProduct(sku: string): Product | undefined {
  return PRODUCTS.find(product => product.sku === sku);
}
