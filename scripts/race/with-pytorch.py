"""Times the GDSG steps of `osg-playground bench` in eager PyTorch, on one core. See docs/speed.md."""

import time

import torch
from torch import nn

torch.set_num_threads(1)
SECONDS = 5


class Perceptron(nn.Sequential):
    def __init__(self, states, width, depth=3):
        sizes = [states + 1] + [width] * depth
        hidden = [part for pair in zip(sizes, sizes[1:]) for part in (nn.Linear(*pair), nn.GELU())]
        super().__init__(*hidden, nn.Linear(width, states))

    def forward(self, state, lag):
        return super().forward(torch.cat([state, lag], -1))


class FourierOperator(nn.Module):
    def __init__(self, side, width, modes, depth=3):
        super().__init__()
        self.modes = modes
        self.place = torch.rand(1, side, side, 4)
        self.lift = nn.Linear(6, width)
        shape = (2 * modes - 1, modes, width, width)
        self.spectral = nn.ParameterList(torch.randn(shape, dtype=torch.cfloat) / width for _ in range(depth))
        self.pointwise = nn.ModuleList(nn.Linear(width, width) for _ in range(depth))
        self.project = nn.Sequential(nn.Linear(width, 2 * width), nn.GELU(), nn.Linear(2 * width, 1))

    def forward(self, state, lag):
        h = self.lift(torch.cat([state, lag.expand_as(state), self.place.expand(len(state), -1, -1, -1)], -1))
        rows = torch.arange(1 - self.modes, self.modes)
        for spectral, pointwise in zip(self.spectral, self.pointwise):
            spectrum = torch.fft.rfft2(h, dim=(1, 2))
            mixed = torch.zeros_like(spectrum)
            mixed[:, rows, : self.modes] = torch.einsum("bxyi,xyio->bxyo", spectrum[:, rows, : self.modes], spectral)
            h = pointwise(h) + torch.fft.irfft2(mixed, dim=(1, 2))
            if pointwise is not self.pointwise[-1]:
                h = nn.functional.gelu(h)
        return self.project(h)


def steps_a_second(nets, shape, batch, q):
    optimiser = torch.optim.Adam(nn.ModuleList(nets).parameters(), 1e-4, fused=all(
        not weights.is_complex() for weights in nets[0].parameters()))

    def hop(state, lag):
        for net in nets:
            state = state + lag / len(nets) * net(state, lag)
        return state

    def step():
        data, checks = 2 * batch, q * batch
        start, end, probe = (torch.rand(count, *shape) for count in (data, data, checks))
        lag, a, b = (torch.rand(count, *[1] * len(shape)) for count in (data, checks, checks))
        # As in our engine, all first hops are one pass, and all second hops another.
        first = hop(torch.cat([start, probe, probe, probe]), torch.cat([lag, a + b, a, b]))
        fitted, long, short = first.split([data, checks, 2 * checks])
        joined = hop(short, torch.cat([b, a]))
        loss = (fitted - end).square().mean() + (joined - torch.cat([long, long])).square().mean()
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()

    for _ in range(5):
        step()
    began, steps = time.perf_counter(), 0
    while time.perf_counter() - began < SECONDS:
        step()
        steps += 1
    return steps / (time.perf_counter() - began)


CASES = {
    "linear": ([Perceptron(2, 30)], [2], 5, 5),
    "pendulum": ([Perceptron(2, 60)], [2], 5, 5),
    "glycolytic": ([Perceptron(7, 40) for _ in range(4)], [7], 90, 5),
    "navier-stokes": ([FourierOperator(32, 12, 6)], [32, 32, 1], 4, 1),
}

for name, case in CASES.items():
    print(f"{name}: {steps_a_second(*case):.3g} steps a second")
