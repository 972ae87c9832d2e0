/** The one set of colours. The page takes them as CSS variables; Monaco and exported diagrams take them as they are. */

export type ThemeName = 'light' | 'dark';

const LIGHT = {
  chrome: '#f5f6f8',
  panel: '#ffffff',
  raised: '#ffffff',
  field: '#f5f6f8',
  hover: '#eceef2',
  border: '#e1e4ea',
  'border-strong': '#c5cad4',
  text: '#1b1f27',
  'text-muted': '#596273',
  accent: '#4f52d9',
  'accent-soft': '#e9eafc',
  'on-accent': '#ffffff',
  error: '#c92a3a',
  warning: '#9a6200',
  success: '#177a4b',

  canvas: '#f9fafb',
  grid: '#d7dbe3',
  node: '#ffffff',
};

export type Token = keyof typeof LIGHT;
export type Theme = Readonly<Record<Token, string>>;

const DARK: Theme = {
  chrome: '#121419',
  panel: '#181b21',
  raised: '#21252e',
  field: '#111318',
  hover: '#262b35',
  border: '#272c36',
  'border-strong': '#3d4452',
  text: '#e6e9ef',
  'text-muted': '#98a1b2',
  accent: '#9599ff',
  'accent-soft': '#272a4d',
  'on-accent': '#101225',
  error: '#ff7b86',
  warning: '#f0b44c',
  success: '#52d295',

  canvas: '#0e1014',
  grid: '#282d38',
  node: '#1e222b',
};

export const THEMES: Readonly<Record<ThemeName, Theme>> = { light: LIGHT, dark: DARK };
