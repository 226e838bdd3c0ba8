# `rate` is roughly how many meteors an hour one could see at the peak, under a perfect sky.
- { name: Quadrantids, peak: 3–4 January, radiant: Boötes, rate: 80 }
- { name: Lyrids, peak: 22–23 April, radiant: Lyra, rate: 18 }
- { name: Eta Aquariids, peak: 5–6 May, radiant: Aquarius, rate: 50 }
- { name: Southern Delta Aquariids, peak: 30–31 July, radiant: Aquarius, rate: 25 }
- { name: Perseids, peak: 12–13 August, radiant: Perseus, rate: 100 }
- { name: Orionids, peak: 21–22 October, radiant: Orion, rate: 20 }
- { name: Leonids, peak: 17–18 November, radiant: Leo, rate: 15 }
- { name: Geminids, peak: 13–14 December, radiant: Gemini, rate: 150 }
- { name: Ursids, peak: 22–23 December, radiant: Ursa Minor, rate: 10 }
