"""Wrenford's deliveries and sights. Positions are km east and north of the market square."""

VAN_CAPACITY = 40

# Name, position, demand, minutes of service, and the window in which service starts
DELIVERIES = (
    ("Market Hall", (-0.1, 0.3), 8, 15, "07:00", "09:00"),
    ("Town Hall", (-0.9, 0.9), 3, 10, "09:00", "16:00"),
    ("Abbey Tea Rooms", (-0.2, 1.8), 4, 10, "08:00", "10:30"),
    ("Grammar School", (-0.9, 2.8), 9, 15, "08:00", "11:00"),
    ("Orchard Care Home", (-0.4, 4.0), 6, 15, "09:00", "12:00"),
    ("Northfield Library", (-1.0, 5.2), 2, 5, "10:00", "16:00"),
    ("Highcroft Surgery", (4.5, 4.8), 3, 10, "08:30", "12:00"),
    ("Beacon Hill School", (3.2, 4.1), 7, 15, "08:00", "11:00"),
    ("Mill Pond Inn", (2.6, 2.8), 5, 10, "10:00", "14:00"),
    ("General Hospital", (5.4, 0.9), 12, 25, "07:00", "09:30"),
    ("Leisure Centre", (3.2, 0.3), 4, 10, "09:00", "17:00"),
    ("Ferry Lane Nursery", (4.0, -2.3), 3, 10, "08:00", "11:30"),
    ("Saltby Stores", (7.9, -4.5), 6, 10, "09:00", "13:00"),
    ("Saltby Harbour Office", (9.4, -6.0), 2, 5, "10:00", "15:00"),
    ("Southmead School", (1.3, -5.6), 8, 15, "08:00", "11:00"),
    ("Cricket Pavilion", (0.6, -3.2), 3, 10, "11:00", "16:00"),
    ("Kiln Lane Works", (-4.9, -4.4), 10, 20, "07:00", "10:00"),
    ("Retail Park", (-3.0, -2.4), 7, 15, "08:00", "12:00"),
    ("Brewery Tap", (-2.0, -0.2), 5, 10, "11:00", "15:00"),
    ("Science Park", (-4.3, 0.1), 4, 10, "09:00", "17:00"),
    ("University Kitchens", (-5.6, 1.3), 11, 20, "07:30", "10:00"),
    ("Golf Club", (-3.4, 3.1), 3, 10, "10:00", "15:00"),
    ("Little Ashby Post Office", (-6.7, 6.1), 2, 5, "09:00", "12:30"),
    ("Ashby Green Farm Shop", (-8.6, 6.9), 5, 10, "09:00", "14:00"),
)

# Name, position, score, minutes of a visit, and opening hours
SIGHTS = (
    ("Wrenford Abbey", (-0.3, 1.9), 90, 60, "09:30", "17:00"),
    ("Corn Exchange", (-1.1, -0.7), 35, 25, "10:00", "16:00"),
    ("Old Bridge", (1.2, 0.4), 25, 10, "", ""),
    ("St Anne's Church", (1.5, 1.8), 30, 20, "09:00", "18:00"),
    ("Water Mill", (2.6, 2.8), 55, 40, "10:00", "16:00"),
    ("Beacon Hill", (3.4, 4.6), 45, 20, "", ""),
    ("Highcroft Castle", (6.8, 7.2), 100, 75, "10:00", "17:00"),
    ("Canal Locks", (6.4, 2.2), 20, 20, "", ""),
    ("Reed Marsh Hides", (5.8, -3.9), 40, 45, "07:00", "12:00"),
    ("Saltby Quay", (9.4, -6.0), 60, 40, "", ""),
    ("Saltby Lighthouse", (12.1, -7.4), 75, 35, "11:00", "16:00"),
    ("Steam Railway", (2.4, -7.5), 65, 90, "12:00", "16:00"),
    ("Bottle Kilns", (-4.9, -4.4), 40, 40, "10:00", "15:00"),
    ("Old Brewery", (-2.4, 0.3), 50, 60, "13:00", "18:00"),
    ("Botanic Garden", (-5.9, 1.6), 55, 45, "09:00", "18:00"),
    ("Water Tower", (-2.0, 2.4), 15, 15, "", ""),
    ("Ashby Hall", (-7.4, 6.6), 85, 70, "11:00", "17:00"),
    ("Nine Stones", (-11.5, 3.8), 35, 20, "", ""),
)
