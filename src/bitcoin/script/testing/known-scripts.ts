/**
 * Scripts that people have really locked coins with, in the words of `assemble.ts`. Each takes a lock time and a
 * delay, and gives the script and its ways: the keys, `#` for a hidden value, `@` for the lock and `+` for the delay.
 */
export const KNOWN_SCRIPTS = {
  'BIP 65: escrow': (lock) => [
    `IF ${lock} CLTV DROP C CHECKSIGVERIFY 1 ELSE 2 ENDIF A B 2 CHECKMULTISIG`,
    ['AB', 'AC@', 'BC@'],
  ],
  'BIP 65: two-factor wallet': (lock) => [
    `IF B CHECKSIGVERIFY ELSE ${lock} CLTV DROP ENDIF A CHECKSIG`,
    ['AB', 'A@'],
  ],
  'BIP 65: paying for data': (lock) => [
    `IF HASH160 hash160(data) EQUALVERIFY B CHECKSIG ELSE ${lock} CLTV DROP A CHECKSIG ENDIF`,
    ['A@', 'B#'],
  ],
  'BIP 65: a sacrifice to miners': (lock) => [`${lock} CLTV`, ['@']],
  'BIP 65: frozen funds': (lock) => [`${lock} CLTV DROP DUP HASH160 hash160(A) EQUALVERIFY CHECKSIG`, ['A@']],
  'BIP 112: escrow with a timeout': (_, delay) => [
    `IF 2 A B C 3 CHECKMULTISIG ELSE ${delay} CSV DROP A CHECKSIG ENDIF`,
    ['AB', 'AC', 'BC', 'A+'],
  ],
  'BIP 112: a revocable commitment': (_, delay) => [
    `HASH160 hash160(revoked) EQUAL IF B ELSE ${delay} CSV DROP A ENDIF CHECKSIG`,
    ['A+', 'B#'],
  ],
  'BIP 112: a hashed time lock': (lock, delay) => [
    `HASH160 DUP hash160(paid) EQUAL SWAP hash160(revoked) EQUAL ADD
     IF B ELSE ${lock} CLTV ${delay} CSV 2DROP A ENDIF CHECKSIG`,
    ['A@+', 'B#', 'B#'],
  ],
  'one key after a delay': (_, delay) => [`${delay} CSV DROP A CHECKSIG`, ['A+']],
  'one key hash after a delay': (_, delay) => [
    `${delay} CSV VERIFY DUP HASH160 hash160(A) EQUALVERIFY CHECKSIG`,
    ['A+'],
  ],
  'a stake that two of three release': (lock) => [
    `${lock} CLTV DROP 2 A B C 3 CHECKMULTISIG`,
    ['AB@', 'AC@', 'BC@'],
  ],
  'a stake with a tag, and an early exit': (lock) => [
    `0x5354414b45 DROP DEPTH 1 EQUAL IF ${lock} CLTV DROP ELSE B CHECKSIGVERIFY ENDIF A CHECKSIG`,
    ['AB', 'A@'],
  ],
  'two keys, or one after a delay': (_, delay) => [
    `A CHECKSIGVERIFY B CHECKSIG IFDUP NOTIF ${delay} CSV ENDIF`,
    ['AB', 'A+'],
  ],
  'two keys, or one after a delay, told apart by depth': (_, delay) => [
    `DEPTH 1SUB IF B CHECKSIGVERIFY ELSE ${delay} CSV DROP ENDIF A CHECKSIG`,
    ['AB', 'A+'],
  ],
  'an anchor output': (_, delay) => [`A CHECKSIG IFDUP NOTIF ${delay} CSV ENDIF`, ['A', '+']],
  'BIP 199: a swap': (lock) => [
    `IF SHA256 sha256(secret) EQUALVERIFY DUP HASH160 hash160(B) ELSE ${lock} CLTV DROP DUP HASH160 hash160(A) ENDIF
     EQUALVERIFY CHECKSIG`,
    ['A@', 'B#'],
  ],
  'an atomic swap that checks the size': (lock) => [
    `IF SIZE 32 EQUALVERIFY SHA256 sha256(secret) EQUALVERIFY DUP HASH160 hash160(B)
     ELSE ${lock} CLTV DROP DUP HASH160 hash160(A) ENDIF EQUALVERIFY CHECKSIG`,
    ['A@', 'B#'],
  ],
  'a submarine swap': (lock) => [
    `HASH160 hash160(secret) EQUAL IF B ELSE ${lock} CLTV DROP A ENDIF CHECKSIG`,
    ['A@', 'B#'],
  ],
  'a submarine swap that refunds to a key hash': (lock) => [
    `DUP HASH160 hash160(secret) EQUAL IF DROP B ELSE ${lock} CLTV DROP DUP HASH160 hash160(A) EQUALVERIFY ENDIF CHECKSIG`,
    ['A@', 'B#'],
  ],
  'a reverse swap': (lock) => [
    `SIZE 32 EQUAL IF HASH160 hash160(secret) EQUALVERIFY B ELSE DROP ${lock} CLTV DROP A ENDIF CHECKSIG`,
    ['A@', 'B#'],
  ],
  'a swap whose claim has a delay': (lock, delay) => [
    `B CHECKSIG NOTIF DUP HASH160 hash160(A) EQUALVERIFY CHECKSIGVERIFY ${lock} CLTV
     ELSE SIZE 32 EQUALVERIFY HASH160 hash160(secret) EQUALVERIFY ${delay} CSV ENDIF`,
    ['A@', 'B#+'],
  ],
  'BOLT 3: a received payment': (lock) => [
    `DUP HASH160 hash160(C) EQUAL IF CHECKSIG ELSE A SWAP SIZE 32 EQUAL
     IF HASH160 hash160(secret) EQUALVERIFY 2 SWAP B 2 CHECKMULTISIG ELSE DROP ${lock} CLTV DROP CHECKSIG ENDIF ENDIF`,
    ['C', 'A@', 'AB#'],
  ],
};
