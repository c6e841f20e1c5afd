"""Every limit that docs/limits.md states. An MB is 2**20 bytes."""

MB = 2**20

MAX_FEED_MB = 500
MAX_TABLE_MB = 1536  # one table of a feed, unpacked
MAX_UNPACKED_FEED_MB = 3072
MAX_FILES_IN_ZIP = 10_000
MAX_POINT_ROWS = 20_000_000  # stop_times.txt and shapes.txt
MAX_TABLE_ROWS = 2_000_000  # every other table
MAX_LINE_BYTES = 100_000
MAX_VALUE_CHARACTERS = 1000
MAX_TRIPS = 2_000_000  # of all days, with each departure of a frequency counted
MAX_FREQUENCY_TRIPS = 500_000
MAX_TERMINALS = 20_000  # stops at which a feed's trips begin or end
MAX_SKETCHED_POINTS = 50_000  # of a VDV 452 export without coordinates
MAX_SERVICE_DAYS = 10_000_000  # the days of all services, added up
CALENDAR_YEARS_AHEAD = 10
CALENDAR_YEARS = 30

MAX_SITE_LIST_MB = 10
MAX_UNPACKED_WORKBOOK_MB = 20
MAX_WORKBOOK_CELLS = 2_000_000
MAX_SITES = 2000

MAX_ROADS_MB = 200  # an OpenStreetMap extract, after any gzip or bzip2 is unpacked
MAX_ROAD_EDGES = 6_000_000  # each direction between two nodes of a road
MAX_DEADHEAD_TABLE_MB = 50
MAX_DEADHEAD_ROWS = 500_000
MAX_RUNNING_TIMES_MB = 100  # packed or unpacked
MAX_MEASURED_DAYS_MB = 10
MAX_MEASURED_DAYS = 50_000

MAX_PLACES = 3000  # of one problem, whose deadhead matrix has the square of this
MAX_PROBLEM_TRIPS = 200_000
MAX_PROBLEM_MB = 200  # packed or unpacked
MAX_MIXED_TYPES = 30  # in a fleet whose types differ in more than range
MAX_CURVE_POINTS = 20
MAX_OPENING_PERIODS = 6  # of a charger, a day
MAX_TARIFF_PERIODS = 96
MAX_RULES_MB = 1
MAX_BLOCKS_MB = 100  # packed or unpacked

MAX_YEAR_SOLVES = 400  # the different days of a year, by trips and season

MAX_UNDO_STEPS = 1000  # of a draft
MAX_RULE_SETS = 100  # an operator's own, for duties
MAX_COMPARED_PLANS = 6  # in one cost of ownership

MAX_SERVICE_STOPS = 1000

MAX_TOUR_CHARGERS = 100
MAX_TOUR_LEGS = 6  # a day
MAX_TOUR_DAYS = 14
MAX_TOUR_NODES = 8000  # of a benchmark file

MAX_TIME_LIMIT_SECONDS = 24 * 3600

MAX_REQUEST_MB = MAX_FEED_MB + 1  # the largest upload and the form round it
