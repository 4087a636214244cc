// Floating-point arithmetic on the fields of a few objects: planets around a star.
class Body {
  constructor(mass, radius, tilt) {
    const speed = radius === 0 ? 0 : Math.sqrt(1 / radius);
    this.mass = mass;
    this.x = radius;
    this.y = 0;
    this.z = 0;
    this.vx = 0;
    this.vy = speed * Math.sqrt(1 - tilt * tilt);
    this.vz = speed * tilt;
  }
}

function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    const a = bodies[i];
    for (let j = i + 1; j < bodies.length; j++) {
      const b = bodies[j];
      const dx = b.x - a.x, dy = b.y - a.y, dz = b.z - a.z;
      const square = dx * dx + dy * dy + dz * dz;
      const pull = dt / (square * Math.sqrt(square));
      a.vx += dx * b.mass * pull;
      a.vy += dy * b.mass * pull;
      a.vz += dz * b.mass * pull;
      b.vx -= dx * a.mass * pull;
      b.vy -= dy * a.mass * pull;
      b.vz -= dz * a.mass * pull;
    }
  }
  for (let i = 0; i < bodies.length; i++) {
    const body = bodies[i];
    body.x += dt * body.vx;
    body.y += dt * body.vy;
    body.z += dt * body.vz;
  }
}

function energy(bodies) {
  let total = 0;
  bodies.forEach((a, i) => {
    total += a.mass * (a.vx * a.vx + a.vy * a.vy + a.vz * a.vz) / 2;
    for (const b of bodies.slice(i + 1)) total -= a.mass * b.mass / Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
  });
  return total;
}

function main() {
  const bodies = [new Body(1, 0, 0), new Body(1e-5, 1, 0.01), new Body(1e-4, 2.5, 0.05), new Body(1e-4, 5, 0.02), new Body(1e-5, 9, 0.1)];
  bodies[0].name = given('Sun');
  const before = energy(bodies);
  for (let step = 0; step < 1000 * scale; step++) advance(bodies, 0.001);
  sealjs.assert(Math.abs(energy(bodies) / before - 1) < 0.01);
  sealjs.assert(typeof bodies[0].name === 'string');
}
main();
