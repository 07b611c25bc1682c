export function labelsIn(text: string): { label: string; start: number; end: number }[] {
  const table = {
    'secret key': 'secret key|clave secreta',
    'server key': 'server key|clave del servidor',
    script: 'script',
    descriptor: 'descriptor',
    address: 'address|direcci[oó]n(?: de dep[oó]sito)?',
    locktime: 'lock ?time|bloqueo|locked until|bloqueada hasta(?: el)?|date|fecha|unlocks',
  };
  return Object.entries(table)
    .flatMap(([label, p]) =>
      [...text.matchAll(new RegExp(`\\b(?:${p})\\b`, 'gi'))].map((m) => ({
        label,
        start: m.index,
        end: m.index + m[0].length,
      })),
    )
    .sort((a, b) => a.start - b.start);
}
