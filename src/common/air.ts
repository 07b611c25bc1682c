/** The two standards for animated QR codes. */
export const AIR_FORMATS = ['ur', 'bbqr'] as const;
export type AirFormat = (typeof AIR_FORMATS)[number];

/** What a scan of a signing device's screen is for. */
export type WantedByAir = 'psbt' | 'key';
