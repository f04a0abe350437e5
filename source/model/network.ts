export const networks = ['seoul', 'nyc', 'nl'] as const;
export type Network = (typeof networks)[number];

/** The networks whose gates count riders. */
export const ridershipNetworks = ['seoul', 'nyc'] as const;
export type RidershipNetwork = (typeof ridershipNetworks)[number];

export const networkNames: Record<Network, string> = {seoul: 'Seoul', nyc: 'New York', nl: 'Netherlands'};

export const measures = ['total', 'boardings', 'alightings'] as const;
export type Measure = (typeof measures)[number];

/** What each measure is called on screen. Turnstile entries are not ridership, so New York has its own words. */
export const measureNames: Record<RidershipNetwork, Record<Measure, string>> = {
	seoul: {total: 'ridership', boardings: 'boardings', alightings: 'alightings'},
	nyc: {total: 'turnstile entries and exits', boardings: 'turnstile entries', alightings: 'exits'},
};

export const languages = ['ko', 'en', 'zh', 'ja'] as const;
export type Language = (typeof languages)[number];
