"""A Monte-Carlo estimator for pnn: --external 'mine=python3 sampler.py'"""
import collections, json, math, random, sys, time

def prepare(point):  # returns a disk that holds the point, and a function that draws from it
    if "locations" in point:
        places = [(p["x"], p["y"]) for p in point["locations"]]
        weights = [p.get("w", 1) for p in point["locations"]]
        return places[0], max(math.dist(places[0], p) for p in places), lambda: random.choices(places, weights)[0]
    d = point.get("disk") or point["gaussian"]
    def draw():
        u, turn, s = random.random(), random.uniform(0, math.tau), 2 * d.get("sigma", 0) ** 2
        t = math.sqrt(-s * math.log1p(u * math.expm1(-d["r"] ** 2 / s))) if s else d["r"] * math.sqrt(u)
        return d["x"] + t * math.cos(turn), d["y"] + t * math.sin(turn)
    return (d["x"], d["y"]), d["r"], draw

def answer(q):  # only a point that comes within the least greatest distance can be nearest
    reach = min(math.dist(q, center) + r for center, r, _ in points)
    near = [(i, draw) for i, (center, r, draw) in enumerate(points) if math.dist(q, center) - r <= reach]
    wins = collections.Counter(min((math.dist(q, draw()), random.random(), i) for i, draw in near)[2] for _ in range(rounds))
    return [[i, count / rounds] for i, count in wins.items()]

def send(**message):
    print(json.dumps(message), flush=True)

job = json.loads(sys.stdin.readline())
scene = job["scene"]
rounds = math.ceil(math.log(2 * len(scene["points"]) / job["delta"]) / (2 * job["eps"] ** 2))
known = all(p.keys() & {"locations", "disk", "gaussian"} for p in scene["points"])
if not known or scene.get("geographic") or job["ties"] != "split" or rounds > 100_000:
    sys.exit(send(unsupported="it takes planar disks, Gaussians and discrete points, split ties, and up to 100,000 rounds"))
random.seed(job["seed"])
points = [prepare(p) for p in scene["points"]]
send(ready=True)
for line in sys.stdin:
    queries, start = json.loads(line)["queries"], time.perf_counter()
    send(answers=[answer(q) for q in queries], seconds=time.perf_counter() - start)
