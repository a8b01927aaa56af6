"""Stopping at a stage, for a chosen triangle or pixel, without stopping at all the others.

A request is either armed, with a breakpoint in each of its stages, or waiting. When an armed one
meets some other triangle, it goes back to waiting: its breakpoints are turned off, and it is
written into the pass's `watches`. The process then runs at full speed until it calls rz_watch_hit.
"""
import struct
from dataclasses import dataclass, field
from typing import Callable, Dict, List, Optional, Type, Union

import gdb

from . import geometry, pixels
from .canvas import Canvas
from .scene import Scene, Span, current_pass, is_picture
from .shaders import LineRequest, Stop, write_watches
from .stage import Pixel, Stage, Subject
from .values import assign, find_frame, variable

STAGES: List[Type[Stage]] = [*geometry.STAGES, *pixels.STAGES]
MOST_REQUESTS = 8  # RZ_MAX_WATCHES


@dataclass(eq=False)
class Request:
    text: str
    stages: List[Type[Stage]]
    object: Optional[str] = None
    triangle: Optional[int] = None
    pixel: Optional[Pixel] = None
    follows: bool = False  # a primitive's pixel is resolved whether or not it shows there
    number: int = 0
    spans: List[Span] = field(default_factory=list)
    armed: bool = True
    hits: int = 0

    def wants(self, stage: Stage, subject: Optional[Subject]) -> bool:
        if subject is None or self.pixel not in (None, subject.pixel):
            return False
        if self.follows and self.pixel and isinstance(stage, pixels.Resolve):
            return True
        return any(first <= subject.primitive <= last for first, last in self.spans)

    def as_watch(self) -> bytes:
        spans = [(0, pixels.NO_ID)] if self.pixel else self.spans or [(0, -1)]
        return struct.pack("4i", spans[0][0], spans[-1][1], *(self.pixel or (-1, -1)))


@dataclass
class Visit:
    """The last stop at a stage."""

    stage: Stage
    frame: gdb.Frame
    subject: Subject
    heading: str
    input: List[str]
    keeps_pixel: bool = False
    output: Optional[List[str]] = None
    verdict: Optional[str] = None


class Hook(gdb.Breakpoint):
    """A hidden breakpoint that stops only if `action` returns True."""

    def __init__(self, function: str, action: Callable[[gdb.Frame], Optional[bool]]) -> None:
        super().__init__(function, internal=True)
        self.action = action
        self.silent = True

    def stop(self) -> bool:
        return bool(self.action(gdb.newest_frame()))


class Session:
    def __init__(self) -> None:
        self.requests: List[Request] = []
        self.only: Optional[List[Request]] = None  # while set, these stand in for `requests`
        self.waiting: List[Request] = []
        self.lines: List[LineRequest] = []
        self.is_stepping = False
        self.hooks: Dict[Type[Stage], Hook] = {}
        self.scene: Optional[Scene] = None
        self.canvas = Canvas()
        self.visit: Optional[Visit] = None
        self.is_unmoved = False  # since the visit's stage was run to its end
        self.news: Optional[str] = None  # to be printed once the process has stopped
        gdb.events.new_objfile.connect(lambda _: self.attach())
        gdb.events.stop.connect(lambda _: self.announce())
        gdb.events.cont.connect(lambda _: setattr(self, "is_unmoved", False))
        gdb.events.exited.connect(lambda _: self.end())
        self.attach()

    def attach(self) -> None:
        """The library may be loaded after this script."""
        if self.hooks or gdb.lookup_global_symbol("rz_watch_hit") is None:
            return
        for kind in STAGES:
            self.add_hook(kind)
        Hook("rz_draw_frame", self.begin_frame)
        Hook("rz_run_pass", self.choose_pipeline)
        Hook("rz_draw_pass", self.begin_pass)
        Hook("rz_watch_hit", self.arm)
        Hook("rz_shader_hit", self.enter_shader)
        Hook("rz_framebuffer_release", self.end_pass)

    def add_hook(self, kind: Type[Stage]) -> None:
        self.hooks[kind] = Hook(kind.function, lambda frame: self.enter(kind, frame))
        self.hooks[kind].enabled = False

    def active(self) -> List[Request]:
        return self.requests if self.only is None else self.only

    def locate(self, request: Request) -> None:
        if self.scene is not None and not request.follows and find_frame("rz_draw_frame"):
            request.spans = self.scene.spans(request.object, request.triangle)

    def begin_frame(self, frame: gdb.Frame) -> bool:
        self.scene, self.canvas = Scene(frame), Canvas()
        write_watches(self.lines)
        for request in list(self.requests):
            try:
                self.locate(request)
            except gdb.GdbError as error:
                self.requests.remove(request)
                self.news = f"rz-break {request.number} is deleted. {error}"
        return self.news is not None

    def choose_pipeline(self, frame: gdb.Frame) -> None:
        """The plain pipeline draws the same pixels, and skips no stage."""
        drawing = variable(frame, "pass")
        if (self.active() or self.lines) and is_picture(drawing):
            assign(drawing["exhaustive"], b"\1")

    def begin_pass(self, _: gdb.Frame) -> None:
        for request in self.active():
            request.armed = True
        self.update()

    def end_pass(self, frame: gdb.Frame) -> None:
        if current_pass() is not None:
            self.canvas.keep(variable(frame, "framebuffer"))

    def update(self) -> None:
        """Makes the breakpoints and the process's watches agree with the requests."""
        drawing = current_pass()
        active = [] if drawing is None else self.active()
        wanted = {kind for request in active if request.armed for kind in request.stages}
        for kind, hook in self.hooks.items():
            if hook.enabled != (kind in wanted):
                hook.enabled = kind in wanted
        self.waiting = [request for request in active if not request.armed]
        if drawing is not None:
            assign(drawing["watch_count"], struct.pack("i", len(self.waiting)))
            for i, request in enumerate(self.waiting):
                assign(drawing["watches"][i], request.as_watch())

    def arm(self, frame: gdb.Frame) -> None:
        self.waiting[int(frame.read_var("watch"))].armed = True
        self.update()

    def enter(self, kind: Type[Stage], frame: gdb.Frame) -> bool:
        if current_pass() is None:  # a shadow map, or a vector build's function of the same name
            self.update()
            return False
        stage = kind(frame)
        subject = stage.subject()
        met = [r for r in self.active() if r.armed and kind in r.stages]
        for request in met:
            request.armed = request.wants(stage, subject)
            request.hits += request.armed
        self.update()
        matches = [request for request in met if request.armed]
        if not matches or subject is None:
            return False
        self.visit = self.make_visit(stage, frame, subject)
        self.visit.keeps_pixel = any(request.pixel for request in matches)
        self.news = self.visit.heading
        return True

    def enter_shader(self, frame: gdb.Frame) -> bool:
        if self.only is not None and not self.is_stepping:
            return False
        watch = int(frame.read_var("watch"))
        if watch >= 0:
            self.lines[watch].hits += 1
        self.news = Stop(frame).heading()
        return True

    def step(self) -> None:
        """Runs one line of the shader that the process is in."""
        self.is_stepping = True
        try:
            write_watches(self.lines, steps=True)
            self.run_only([])
        finally:
            self.is_stepping = False
            write_watches(self.lines)

    def numbered(self) -> List[Union[Request, LineRequest]]:
        return sorted([*self.requests, *self.lines], key=lambda request: request.number)

    def make_visit(self, stage: Stage, frame: gdb.Frame, subject: Subject) -> Visit:
        assert self.scene is not None
        about = [] if subject.pixel is None else ["pixel ({}, {})".format(*subject.pixel)]
        if not isinstance(stage, pixels.Resolve):
            about.insert(0, self.scene.describe(subject.primitive))
        heading = f"{stage.name}: {' at '.join(about)}"
        return Visit(stage, frame, subject, heading, stage.input())

    def announce(self) -> None:
        if self.news is not None:
            news, self.news = self.news, None
            gdb.write(f"\n{news}\n")
            if Stop.current() is None:
                gdb.execute("frame")

    def end(self) -> None:
        for request in self.numbered():
            if request.hits == 0 and self.scene is not None:
                gdb.write(f"rz-break {request.number} ({request.text}) was never reached. "
                          "If it was set too late, `run` again; if not, ask `rasterizer trace`.\n")
            request.hits = 0
        self.scene = self.visit = None
        for hook in self.hooks.values():
            hook.enabled = False

    def run_only(self, requests: List[Request], command: str = "continue") -> None:
        """Lets the process run, with the user's other rz-breaks set aside."""
        self.only = requests
        try:
            self.update()
            gdb.execute(command)
        finally:
            self.only = None
            for request in self.requests:
                request.armed = True
            self.update()
