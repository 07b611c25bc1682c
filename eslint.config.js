import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,js}', '**/testing/**', 'e2e/**', 'bench/**'];

const CORE = ['common', 'bitcoin', 'certificate', 'explorer', 'wallet', 'api'];

/** The folders under src/ that each folder may import. */
const MAY_IMPORT = {
  common: [],
  bitcoin: ['common'],
  certificate: ['common', 'bitcoin'],
  explorer: ['common', 'bitcoin'],
  wallet: ['common', 'bitcoin', 'certificate', 'explorer'],
  api: CORE,
  node: CORE,
  web: CORE,
  desktop: [...CORE, 'node'],
  service: [...CORE, 'node'],
  cli: [...CORE, 'node', 'service'],
  library: [...CORE, 'node', 'web'],
  app: ['common', 'api'],
};

const PLATFORMS = [
  {
    name: 'Node',
    regex: `^(node:|(${builtinModules.join('|')})$)`,
    folders: ['node', 'desktop', 'cli', 'service'],
  },
  { name: 'Electron', regex: '^electron($|/)', folders: ['desktop'] },
  { name: 'Angular', regex: '^@angular/', folders: ['app'] },
];

const PAGE_RULES = [
  { regex: '/api/(?!messages)', message: 'The page imports only the messages of api.' },
  { regex: '/api/messages', allowTypeImports: true, message: 'The page imports only types from api.' },
  {
    regex: '^(bitcoinjs-lib|ecpair|tiny-secp256k1|bip3[29]|@noble/|@scure/|@bitauth/|@bitcoinerlab/)',
    message: 'The page does no cryptography.',
  },
];

/** Attributes that hold no text for people, beside those that the rule knows. */
const UNTRANSLATED_ATTRIBUTES = `
  accept align animationDuration appearance aria-controls aria-current aria-describedby
  aria-haspopup aria-hidden aria-labelledby aria-live ariaCurrentWhenActive autocapitalize
  autocomplete autocorrect cx cy d diameter enterkeyhint fill floatLabel fragment inputmode kind
  labelPosition matButton mode network preserveAspectRatio r rel rx ry scope shape-rendering
  spellcheck startView stroke-linecap subscriptSizing text-anchor transform translate value wrap
  data-testid wanted x x1 x2 y y1 y2`
  .trim()
  .split(/\s+/);

function boundary([folder, allowed]) {
  const patterns = [
    ...Object.keys(MAY_IMPORT)
      .filter((other) => other !== folder && !allowed.includes(other))
      .map((other) => ({ regex: `^(\\.\\./)+${other}(/|$)`, message: `${folder} may not import ${other}.` })),
    ...PLATFORMS.filter(({ folders }) => !folders.includes(folder)).map(({ name, regex }) => ({
      regex,
      message: `${folder} may not depend on ${name}.`,
    })),
    ...(folder === 'app' ? PAGE_RULES : []),
  ];
  return {
    files: [`src/${folder}/**/*.ts`],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'release', '.angular', 'coverage', 'test-results', 'playwright-report'] },
  {
    files: ['**/*.{js,cjs,ts}'],
    extends: [js.configs.recommended, tseslint.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['main.ts', 'src/**/*.ts'],
    ignores: TESTS,
    extends: [tseslint.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'TaggedTemplateExpression[tag.name="t"]:not(:function *):not(PropertyDefinition *)',
          message: 'The language is not known while modules load. Translate inside a function.',
        },
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'It is guessable. Use crypto.getRandomValues.' },
      ],
    },
  },
  {
    files: [`src/{${[...CORE, 'app'].join(',')}}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-console': 'error',
      'no-restricted-globals': [
        'error',
        ...['fetch', 'WebSocket', 'XMLHttpRequest', 'process', 'Buffer'].map((name) => ({
          name,
          message: 'Only a host touches the platform. Take a port instead.',
        })),
      ],
    },
  },
  Object.entries(MAY_IMPORT).map(boundary),
  {
    files: ['src/app/**/*.ts'],
    ignores: TESTS,
    extends: [angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    rules: { '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }] },
  },
  {
    files: ['src/app/**/*.html'],
    ignores: ['src/app/index.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
    rules: {
      '@angular-eslint/template/i18n': [
        'error',
        { checkId: false, ignoreAttributes: UNTRANSLATED_ATTRIBUTES },
      ],
    },
  },
  { files: ['preload.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
