package scenario

// This file holds the language's Italian. A scenario may mix the two, whatever language the program speaks.

// italianVerbs goes by a verb's English words. The emergency keys and "regime" are Italian already.
var italianVerbs = map[string]string{
	"set": "comanda", "receive": "ricevi", "cancel": "annulla", "throw": "manovra", "acknowledge": "riconosci",
	"release section": "sblocca cdb", "release": "sblocca", "force": "forza", "call-on": "chiamata",
	"wait": "attendi", "neighbour": "limitrofa",
	"occupy line": "occupa linea", "clear line": "libera linea", "occupy": "occupa", "clear": "libera",

	"fail points": "guasta deviatoio", "repair points": "ripara deviatoio", "fail blades": "guasta aghi", "repair blades": "ripara aghi",
	"fail section": "guasta cdb", "repair section": "ripara cdb", "fail detection": "guasta rilevamento", "repair detection": "ripara rilevamento",
	"fail lamp": "guasta lampada", "repair lamp": "ripara lampada", "fail block": "guasta blocco", "repair block": "ripara blocco",
	"fail device": "guasta dispositivo", "repair device": "ripara dispositivo", "fail c": "guasta c", "repair c": "ripara c",
	"fail crossing": "guasta pl", "repair crossing": "ripara pl",

	"stabilise trolley": "stabilizza carrello", "unstabilise trolley": "destabilizza carrello", "report trolley": "comunica carrello",
	"out-of-service": "fuori-servizio", "stabilise line": "stabilizza linea", "unstabilise line": "destabilizza linea",
	"confirm": "conferma", "reactivate": "riattiva", "dispatch": "dispaccio", "prescribe": "prescrivi", "reverse": "inverti",
	"inhibit": "inibisci", "allow": "consenti", "exclude zone": "escludi zona", "include zone": "includi zona",
	"stabilise zone": "stabilizza zona", "unstabilise zone": "destabilizza zona",
	"exclude points": "escludi deviatoio", "include points": "includi deviatoio", "take key": "estrai chiave", "return key": "inserisci chiave",
	"man": "presenzia", "unman": "impresenzia",

	"stock": "materiale", "send": "invia", "place": "poni", "stand": "colloca", "drive": "conduci", "trolley": "carrello", "train": "treno",
	"service": "corsa", "timetable": "orario",

	"expect signal": "verifica segnale", "expect proceed": "verifica via-libera", "expect rappel": "verifica rappel",
	"expect calling-on": "verifica chiamata", "expect points": "verifica deviatoio", "expect route": "verifica itinerario",
	"expect section": "verifica cdb", "expect train": "verifica treno", "expect accepted": "verifica accettato", "expect refused": "verifica rifiutato",
	"expect front-c": "verifica c-anteriore", "expect rear-c": "verifica c-posteriore", "expect repeater": "verifica ripetitore",
	"expect telephone": "verifica telefono", "expect letter": "verifica lettera", "expect line": "verifica linea", "expect crossing": "verifica pl",
	"expect zone": "verifica zona", "expect key": "verifica chiave", "expect normal": "verifica normalità", "expect code": "verifica codice",
	"expect prescribed": "verifica prescritto", "expect alarms": "verifica allarmi",
}

// italianWords holds the choices that operands offer, and the prefixes of routes' names. No two share their Italian.
var italianWords = map[string]string{
	"shunting": "istradamento", "trolley": "carrello",
	"request": "richiesta", "release": "rilascio", "stop": "alt", "clear": "libero", "proceed": "via-libera",
	"on": "inserita", "off": "disinserita", "yes": "sì",
	"start": "parti", "reverse": "inverti", "remove": "togli", "runaway": "fuga",
	"dark": "spento", "lit": "acceso", "steady": "fisso", "flashing": "lampeggiante", "absent": "assente",
	"moving": "in-moto", "standing": "fermo", "lost": "senza-controllo", "occupied": "occupato",
	"rest": "riposo", "requested": "comandato", "locked": "bloccato",
	"in-service": "in-servizio", "out-of-service": "fuori-servizio", "stabilised": "stabilizzato", "dispatched": "dispaccio",
	"open": "aperto", "closing": "in-chiusura", "closed": "chiuso", "failed": "guasto",
	"included": "incluso", "excluded": "escluso", "in": "dentro", "out": "fuori",
}

var italianOperands = map[string]string{
	"ROUTE": "ITINERARIO", "SECTION": "CDB", "POINTS": "DEVIATOIO", "SIGNAL": "SEGNALE", "LINE": "LINEA", "SECONDS": "SECONDI",
	"ASPECT": "ASPETTO", "PATH": "PERCORSO", "ZONE": "ZONA", "KEY": "CHIAVE", "CROSSING": "PL", "STATION": "STAZIONE", "TEXT": "TESTO",
	"TRAIN": "TRENO", "TRAINS": "TRENI", "NAME": "NOME", "NODE": "NODO", "FROM": "DA", "TO": "A", "METRES": "METRI", "TIME": "ORA",
	"DWELL": "SOSTA", "SEED": "SEME", "LENGTH": "LUNGHEZZA", "SPEED": "VELOCITÀ", "BRAKING": "FRENATURA",
	"NUMBER": "NUMERO", "LISTED": "ELENCATI", "NEW": "NUOVI",
}
