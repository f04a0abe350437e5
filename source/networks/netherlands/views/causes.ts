import {msg} from '../../../language/messages.ts';
import type {Column} from '../../../model/panel.ts';
import {glossary} from './glossary.ts';

export const causeColumn: Column = {
	key: 'cause',
	label: msg('Cause##of a delay'),
	type: 'text',
	definition: msg(
		"The cause that NS stated on the board, in its own words, at the train's latest sighting. The archive has none.",
	),
};

export const causeMeanings = glossary('cause', {
	aanrijding: msg('collision##cause'),
	'aanrijding met een dier': msg('collision with an animal##cause'),
	'aanrijding met een persoon': msg('collision with a person##cause'),
	'aanrijding met een voertuig': msg('collision with a vehicle##cause'),
	'aangepaste dienstregeling': msg('changed timetable##cause'),
	'beperkingen in de materieelinzet': msg('shortage of trains##cause'),
	'defect materieel': msg('faulty train##cause'),
	'defect spoor': msg('faulty track##cause'),
	'defect wissel': msg('points fault##cause'),
	'defecte bovenleiding': msg('faulty overhead line##cause'),
	'defecte spoorbrug': msg('faulty bridge##cause'),
	'defecte trein': msg('faulty train##cause'),
	'eerdere verstoring': msg('earlier disruption##cause'),
	'geplande werkzaamheden': msg('planned works##cause'),
	'gestrande trein': msg('stranded train##cause'),
	'gladde sporen': msg('slippery rails##cause'),
	herstelwerkzaamheden: msg('repairs##cause'),
	'inzet van de politie': msg('police at work##cause'),
	'inzet van hulpdiensten': msg('emergency services at work##cause'),
	'logistieke beperkingen': msg('logistical limits##cause'),
	'op last van de politie': msg('police order##cause'),
	overwegstoring: msg('level crossing fault##cause'),
	'personen op het spoor': msg('people on the track##cause'),
	'sein- en wisselstoring': msg('signal and points fault##cause'),
	seinstoring: msg('signal fault##cause'),
	staking: msg('strike##cause'),
	stroomstoring: msg('power cut##cause'),
	'te grote vertraging': msg('too long a delay##cause'),
	'tekort aan personeel': msg('shortage of staff##cause'),
	'uitgelopen werkzaamheden': msg('works that overran##cause'),
	'verstoring elders': msg('disruption elsewhere##cause'),
	weersomstandigheden: msg('weather##cause'),
	werkzaamheden: msg('works##cause'),
	wisselstoring: msg('points fault##cause'),
});
