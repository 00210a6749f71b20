"""The common scales of English, in lower case."""

# Commas part the steps, from lowest to highest, and bars part the words for one step.
LADDERS = (
    "none|no|zero, extremely low, very low|vlow|lowest, low|lo|lower|little, below average|below normal"
    "|medium low|low medium|lower middle, medium|med|mid|middle|moderate|average|avg|normal|intermediate,"
    "above average|above normal|elevated|medium high|upper middle, high|hi|higher|upper,"
    "very high|vhigh|highest, extremely high|extreme|urgent|critical",
    "l, m, h, vh",
    "terrible|awful, very poor|very bad, poor|bad, below average, fair, average|ok|okay|neutral|satisfactory,"
    "above average, good, very good, great, excellent, outstanding",
    "unacc|unacceptable, acc|acceptable, good, vgood|very good",
    "fair, good, very good, premium, ideal",
    "none|no|absent|normal, minimal|trace, slight|very mild, mild|minor|light, moderate, moderately severe,"
    "severe|serious|major|heavy, very severe|very heavy, extreme|critical, fatal",
    "tiny|very small|extra small|x small|micro, small, medium|med|mid|midsize, large|big,"
    "very large|extra large|x large|huge, xx large",
    "much too little|far too little, too little|too few|too low, about right|just right,"
    "too much|too many|too high, much too much|far too much",
    "never, once, once or twice, twice, more than twice|a few times, several times, many times",
    "never, former|formerly, current|currently",
    "decreased|decrease, same|the same|stayed the same|no change|unchanged, increased|increase",
    "xxs, xs, s, m, l, xl, xxl|2xl, xxxl|3xl",
    "freezing, very cold, cold, cool, mild, warm, hot, very hot",
    "very short, short, medium|average, long|tall, very long|very tall",
    "very slow, slow, medium|moderate|normal|average, fast, very fast",
    "very weak, weak, medium|moderate|normal|average, strong, very strong",
    "very easy, easy, medium|moderate|normal, hard|difficult, very hard|very difficult",
    "much worse, worse, somewhat worse|slightly worse, same|the same|about the same|no change|unchanged,"
    "somewhat better|slightly better, better, much better",
    "never|no|none of the time, almost never|hardly ever|very rarely, rarely|seldom|a little of the time,"
    "occasionally, sometimes|some of the time, about half the time, often|frequently|regularly,"
    "very often|very frequently, usually|most of the time, almost always,"
    "always|all of the time|all the time",
    "never, rarely, yearly|annually|once a year, a few times a year|quarterly, less than once a month,"
    "monthly|once a month, a few times a month|several times a month|fortnightly, less than once a week,"
    "weekly|once a week, a few times a week|several times a week, daily|every day|once a day,"
    "several times a day, hourly",
    "not at all, several days, more than half the days, nearly every day",
    "none|not at all|nothing, very little, a little|a few|few, some|somewhat, a moderate amount|moderately,"
    "quite a bit, a lot|many|much, a great deal|very much|most, extremely|all",
    "definitely not, probably not, maybe|might or might not|possibly, probably|probably yes,"
    "definitely|definitely yes",
    "infant|baby, toddler, child, teen|teenager|adolescent|youth, young|young adult, adult,"
    "middle|middle age|middle aged, old|older|senior|elderly",
    "none|no formal education, primary|primary school|elementary, less than high school|some high school,"
    "secondary|secondary school|high school|high school graduate, some college,"
    "associate|associate degree|associate's degree, tertiary|college|university|undergraduate|bachelor"
    "|bachelors|bachelor's|bachelor's degree, graduate|postgraduate|master|masters|master's|master's degree,"
    "phd|doctorate|doctoral degree",
    "novice, beginner|basic, intermediate, advanced, expert",
    "intern, entry, junior, mid|middle, senior, lead, executive",
    "freshman, sophomore, junior, senior",
    "underweight, normal|normal weight|healthy, overweight, obese",
    "bronze, silver, gold, platinum, diamond",
    "first, second, third, fourth, fifth, sixth",
    "zero|none, one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve",
    "0, i, ii, iii, iv, v, vi",
    "morning, noon|midday, afternoon, evening, night",
    "spring, summer, autumn|fall, winter",
    "monday|mon, tuesday|tue|tues, wednesday|wed, thursday|thu|thur|thurs, friday|fri,"
    "saturday|sat, sunday|sun",
    "january|jan, february|feb, march|mar, april|apr, may, june|jun, july|jul, august|aug,"
    "september|sep|sept, october|oct, november|nov, december|dec",
)
# What may stand before any word, as in "very likely". The empty step is the word alone.
DEGREES = (
    "not at all, not, not very|not too|not so|not really, neutral|undecided, slightly|a little|a bit|mildly,"
    "somewhat|tend to|partly|partially|lean, moderately, fairly|rather, quite|mostly,"
    ", very|highly|strongly, extremely|completely|totally|definitely|absolutely"
)
# Opposites that no prefix, such as un-, gives away.
OPPOSITES = {
    "oppose": ("support", "favor", "favour"),
    "negative": ("positive",),
    "bad": ("good",),
    "poor": ("good",),
    "low": ("high",),
    "easy": ("difficult", "hard"),
    "liberal": ("conservative",),
    "false": ("true",),
}
