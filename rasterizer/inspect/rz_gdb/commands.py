"""The rz- commands. gdb shows each class's docstring as its help."""
import difflib
import os
from typing import List, Optional, Type, Union

import gdb

from . import pixels
from .canvas import Canvas, png_of
from .scene import current_pass
from .session import MOST_REQUESTS, STAGES, Request, Session, Visit
from .shaders import LineRequest, Stop, write_watches
from .stage import Pixel, Stage
from .values import find_frame, frames

STAGE_NAMES = list(dict.fromkeys(
    kind.name for kind in STAGES if kind.function != "rz_cull_wireframe"))
PIXEL_STAGE_NAMES = ("depth", "mask", "shade", "blend", "resolve")
WORDS = STAGE_NAMES + ["object", "triangle", "pixel", "shader", "vertex"]


def take(words: List[str], what: str) -> str:
    if not words:
        raise gdb.GdbError(f"{what} is missing; see `help rz-break`.")
    return words.pop(0)


def take_number(words: List[str], what: str) -> int:
    word = take(words, what).rstrip(",")
    if not word.isdecimal() or int(word) > pixels.NO_ID:
        raise gdb.GdbError(f'{what} must be a whole number from 0, not "{word}".')
    return int(word)


def take_pixel(words: List[str]) -> Pixel:
    words[:1] = words[0].replace(",", " ").split() if words else []
    return take_number(words, "The pixel's X"), take_number(words, "The pixel's Y")


def parse_line_request(text: str) -> LineRequest:
    words = gdb.string_to_argv(text)[1:]
    file, colon, line = take(words, "FILE:LINE").rpartition(":")
    if not file or not colon:
        raise gdb.GdbError("Name the shader's file and its line, as in `shader toon.frag:12`.")
    request = LineRequest(text, os.path.normpath(file), take_number([line], "The line"))
    while words:
        word = words.pop(0)
        if word == "pixel":
            request.pixel = take_pixel(words)
        elif word == "vertex":
            request.vertex = take_number(words, "The vertex")
        else:
            raise gdb.GdbError(f'After the line comes `pixel X Y` or `vertex N`, not "{word}".')
    return request


def parse_request(text: str) -> Request:
    words, request, names = gdb.string_to_argv(text), Request(text, []), []
    while words:
        word = words.pop(0)
        if word == "object":
            request.object = take(words, "The object's name")
        elif word == "triangle":
            request.triangle = take_number(words, "The triangle")
        elif word == "pixel":
            request.pixel = take_pixel(words)
        elif word in STAGE_NAMES:
            names.append(word)
        else:
            close = difflib.get_close_matches(word, WORDS, 1)
            hint = f'Did you mean "{close[0]}"?' if close else f"They are {', '.join(STAGE_NAMES)}."
            raise gdb.GdbError(f'"{word}" is not a stage. {hint}')
    chosen = names or (PIXEL_STAGE_NAMES if request.pixel else ["transform"])
    request.stages = [kind for kind in STAGES if kind.name in chosen]
    for kind in request.stages:
        if request.pixel and not kind.has_pixel:
            raise gdb.GdbError(f"The {kind.name} stage works on whole triangles, not on pixels.")
    return request


class Return(gdb.FinishBreakpoint):
    """Stops, silently, when the frame returns."""

    def __init__(self, frame: gdb.Frame) -> None:
        super().__init__(frame, internal=True)
        self.silent = True
        self.reached = False
        self.value: Optional[gdb.Value] = None

    def stop(self) -> bool:
        self.reached, self.value = True, self.return_value
        return True


class Command(gdb.Command):
    def __init__(self, name: str, session: Session, completer: int = gdb.COMPLETE_NONE) -> None:
        if completer < 0:
            super().__init__(name, gdb.COMMAND_USER)
        else:
            super().__init__(name, gdb.COMMAND_USER, completer)
        self.session = session

    def run_until_return(self, frame: gdb.Frame, requests: List[Request]) -> Return:
        end = Return(frame)
        try:
            self.session.run_only(requests)
        finally:
            if end.is_valid():
                end.delete()
        return end

    def current_visit(self) -> Visit:
        """The stage that the process is in, however it got there, or else the one it has left."""
        visit, kinds = self.session.visit, {kind.function: kind for kind in STAGES}
        if current_pass() is None:
            raise gdb.GdbError("The plain pipeline is not drawing; try rz-start or rz-break.")
        if visit and visit.output is not None and self.session.is_unmoved:
            return visit
        for frame in frames():
            stage = kinds[frame.name() or ""](frame) if frame.name() in kinds else None
            subject = stage.subject() if stage else None
            if visit and visit.frame == frame and subject in (None, visit.subject):
                if visit.output is None:
                    return visit
            if stage and subject:
                self.session.visit = self.session.make_visit(stage, frame, subject)
                return self.session.visit
        if visit is None:
            raise gdb.GdbError("The process is between stages; try rz-break.")
        return visit

    def finish(self, visit: Visit) -> None:
        if visit.output is not None or not visit.frame.is_valid():
            return
        end = self.run_until_return(visit.frame, [])
        if not end.reached:
            raise gdb.GdbError("Something else stopped the process before the stage ended.")
        visit.stage.returned = end.value
        visit.output, visit.verdict = visit.stage.output(), visit.stage.verdict()
        self.session.is_unmoved = True


class Start(Command):
    """Run the program until its first triangle reaches the first stage.
Usage: rz-start"""

    def invoke(self, argument: str, from_tty: bool) -> None:
        first = Request("transform", STAGES[:1], follows=True, spans=[(0, pixels.NO_ID)])
        self.session.run_only([first], "run")


class Break(Command):
    """Stop when a triangle or a pixel reaches a stage of the pipeline, or a line of a shader.
Usage: rz-break [STAGE] [object NAME] [triangle N] [pixel X Y]
       rz-break shader FILE:LINE [pixel X Y] [vertex N]

The stages, in order: transform classify clip divide viewport cull bin setup
rasterize depth interpolate mask shade blend resolve.
With a pixel and no stage, it stops at depth, mask, shade, blend and resolve.
NAME may be an id, as `rasterizer info` lists them. N counts from 0.
With no arguments, it lists the rz-breaks; rz-delete removes them.

    rz-break clip object floor triangle 1
    rz-break pixel 400 300
    rz-break shader toon.frag:12 pixel 400 300"""

    def complete(self, text: str, word: str) -> List[str]:
        return [each for each in WORDS if each.startswith(word or "")]

    def invoke(self, argument: str, from_tty: bool) -> None:
        self.dont_repeat()
        session = self.session
        if not argument.strip():
            for each in session.numbered():
                gdb.write(f"rz-break {each.number}: {each.text} (stops so far: {each.hits})\n")
            gdb.write("" if session.numbered() else "There are no rz-breaks.\n")
            return
        if len(session.numbered()) == MOST_REQUESTS:
            raise gdb.GdbError(f"There can be {MOST_REQUESTS} rz-breaks; rz-delete removes one.")
        number = 1 + max((each.number for each in session.numbered()), default=0)
        request: Union[Request, LineRequest]
        if argument.split()[0] == "shader":
            request = parse_line_request(argument.strip())
            session.lines.append(request)
            write_watches(session.lines)
        else:
            request = parse_request(argument.strip())
            session.locate(request)
            session.requests.append(request)
            session.update()
        request.number = number
        gdb.write(f"rz-break {request.number}: {request.text}\n")
        drawing = current_pass()
        if request.pixel and drawing is not None and Canvas.has_finished(drawing, request.pixel[1]):
            gdb.write("This frame has already drawn that pixel; `run` starts again.\n")


class Delete(Command):
    """Remove some rz-breaks, or all of them.
Usage: rz-delete [NUMBER...]"""

    def invoke(self, argument: str, from_tty: bool) -> None:
        self.dont_repeat()
        session = self.session
        numbers = {str(request.number): request for request in session.numbered()}
        for word in argument.split():
            if word not in numbers:
                raise gdb.GdbError(f"There is no rz-break {word}.")
        gone = [numbers[word] for word in argument.split() or numbers]
        session.requests = [each for each in session.requests if each not in gone]
        session.lines = [each for each in session.lines if each not in gone]
        session.update()
        write_watches(session.lines)


class Step(Command):
    """Run one line of the shader that has stopped at `rz-break shader`.
Usage: rz-step

It goes into the functions that the line calls."""

    def invoke(self, argument: str, from_tty: bool) -> None:
        stop = Stop.current()
        if stop is None:
            raise gdb.GdbError("No shader is running; try `rz-break shader FILE:LINE`.")
        if stop.line is None:
            raise gdb.GdbError("The shader has ended; `continue` goes on to the next stop.")
        self.session.step()


class Next(Command):
    """Run to the same triangle's next stage.
Usage: rz-next

Once it is at a fragment, it follows that pixel. Other rz-breaks are ignored on the way."""

    def invoke(self, argument: str, from_tty: bool) -> None:
        visit = self.current_visit()
        if visit.stage.may_drop:
            self.finish(visit)
        later: List[Type[Stage]] = STAGES[STAGES.index(type(visit.stage)) + 1:]
        if visit.verdict or not later:
            gdb.write(f"It goes no further. {visit.verdict or 'The pixel is finished'}.\n")
            return
        primitive, pixel = visit.subject
        if isinstance(visit.stage, pixels.Depth) and not visit.keeps_pixel:
            pixel = None  # it may be hidden here, and seen elsewhere
        request = Request("", later, pixel=pixel, follows=True, spans=[(primitive, primitive)])
        whole_pass = find_frame("rz_draw_pass")
        assert whole_pass is not None
        if self.run_until_return(whole_pass, [request]).reached:
            gdb.write(f"The view is finished, and it went no further than {visit.stage.name}: "
                      "it covers no sample, or is hidden. `run` starts again.\n")


class Show(Command):
    """Print the current stage's input and output, or in a shader its variables.
Usage: rz-show [input]

To have its output, the stage is run to its end. `rz-show input` runs nothing."""

    def invoke(self, argument: str, from_tty: bool) -> None:
        if argument.strip() not in ("", "input"):
            raise gdb.GdbError("Usage: rz-show [input]")
        stop = Stop.current()
        if stop is not None:
            gdb.write(stop.heading() + "\n")
            gdb.write("".join(f"  {name} = {value}\n" for name, value in stop.variables()))
            return
        visit = self.current_visit()
        gdb.write(f"{visit.heading} ({visit.stage.summary})\n")
        gdb.write("input: " + "\n".join(visit.input) + "\n")
        if argument.strip():
            return
        self.finish(visit)
        output = visit.output or ["unknown, since the process has gone past it"]
        gdb.write("output: " + "\n".join(output + [visit.verdict or ""]).rstrip() + "\n")


class Dump(Command):
    """Save the colour or the depth that has been drawn so far.
Usage: rz-dump FILE.png [color|depth]

What is not yet drawn is transparent. Depth is brighter where it is nearer."""

    def invoke(self, argument: str, from_tty: bool) -> None:
        self.dont_repeat()
        words, drawing, canvas = gdb.string_to_argv(argument), current_pass(), self.session.canvas
        if not words or words[1:] not in ([], ["color"], ["colour"], ["depth"]):
            raise gdb.GdbError("Usage: rz-dump FILE.png [color|depth]")
        if drawing is None:
            raise gdb.GdbError("The plain pipeline is not drawing; try rz-start or rz-break.")
        picture = canvas.depth(drawing) if words[1:] == ["depth"] else canvas.color(drawing)
        try:
            with open(os.path.expanduser(words[0]), "wb") as file:
                file.write(png_of(picture, int(drawing["target"]["region"]["width"])))
        except OSError as error:
            raise gdb.GdbError(f"{words[0]}: {error.strerror}") from None
        gdb.write(f"wrote {words[0]}\n")


def register() -> None:
    session = Session()
    Start("rz-start", session)
    Break("rz-break", session, completer=-1)
    Delete("rz-delete", session)
    Next("rz-next", session)
    Step("rz-step", session)
    Show("rz-show", session)
    Dump("rz-dump", session, gdb.COMPLETE_FILENAME)
