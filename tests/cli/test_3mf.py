"""3MF packages."""
from model_support import BLACK, BLUE, GREEN, RED, SQUARE, SQUARE_FACES, ModelTest, quadrants
from support import covered, needs_format
from test_archives import STL, zipped

SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing"
ROOT = "3D/3dmodel.model"
BASES = ('<basematerials id="7"><base name="r" displaycolor="#FF0000"/>'
         '<base name="b" displaycolor="#0000ffFF"/><base name="glass" displaycolor="#00FF0080"/>'
         '<base name="k" displaycolor="#000000"/></basematerials>')
COLORS = ('<m:colorgroup id="8"><m:color color="#00FF0000"/><m:color color="#000000"/>'
          '<m:color color="#0000FF80"/><m:color color="#FFFF00"/></m:colorgroup>')
LOWER, UPPER = (12, 12), (3, 3)  # a pixel of each of the square's triangles


def mesh(own="", paints=("", ""), number=1, vertices=SQUARE, faces=SQUARE_FACES):
    return (f'<object id="{number}" {own}><mesh><vertices>'
            + "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in vertices)
            + "</vertices><triangles>"
            + "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}" {paint}/>'
                      for (a, b, c), paint in zip(faces, paints))
            + "</triangles></mesh></object>")


def assembly(number, *components):
    inside = "".join(f"<component {component}/>" for component in components)
    return f'<object id="{number}"><components>{inside}</components></object>'


def part(resources=mesh(), item='objectid="1"', unit="millimeter"):
    return (f'<?xml version="1.0" encoding="UTF-8"?>\n<model unit="{unit}" '
            f'xmlns="{SCHEMAS}/core/2015/02" xmlns:m="{SCHEMAS}/material/2015/02" '
            f'xmlns:p="{SCHEMAS}/production/2015/06" xmlns:s="urn:other">\n'
            f"<resources>{resources}</resources>\n<build><item {item}/></build></model>")


def package(text=part(), root=ROOT, **others):
    relationships = (f'<Relationships><Relationship Target="/a.png" Type="{SCHEMAS}/thumbnail"/>'
                     f'<Relationship Target="/{root}" Type="{SCHEMAS}/2013/01/3dmodel"/>'
                     "</Relationships>")
    return zipped({"_rels/.rels": relationships, root: text, **others})


def texture(corners=((0, 0), (1, 0), (1, 1), (0, 1)), style=""):
    return (f'<m:texture2d id="3" path="/t.png" {style}/><m:texture2dgroup id="4" texid="3">'
            + "".join(f'<m:tex2coord u="{u}" v="{v}"/>' for u, v in corners)
            + "</m:texture2dgroup>")


def corners_of(group):
    return [f'pid="{group}" p1="{a}" p2="{b}" p3="{c}"' for a, b, c in SQUARE_FACES]


@needs_format("3MF")
class Structure(ModelTest):
    def facts(self, *arguments, **others):
        return self.ask("info", self.write("a.3mf", package(*arguments, **others)))

    def test_the_same_model_written_in_other_ways(self):
        self.assert_twins("a.3mf", package(), {
            "another root": package(root="models/x.model"),
            "no relationships": zipped({ROOT: part()}),
            "UTF-16": package(part().replace("UTF-8", "UTF-16").encode("utf-16")),
            "spaces": package(part().replace('x="2"', 'x=" +2.0e0\n"')),
            "metadata": package(part().replace("<mesh>", "<metadatagroup/><mesh>")),
        })
        self.assertEqual(covered(self.draw("a.3mf")).sum(), 144)
        self.assert_noted("a.3mf")

    def test_z_is_up_however_it_arrives(self):
        wanted = self.render(self.write("a.stl", STL), "--size", "32x32")
        content = package(part(mesh(vertices=[(0, 0, 0), (1, 0, 0), (0, 0, 1)], paints=[""])))
        for name, data in ("a.3mf", content), ("a", content), ("a.zip", zipped({"a.3mf": content})):
            self.assert_same(self.render(self.write(name, data), "--size", "32x32"), wanted)

    def test_transforms_are_rows_and_compose(self):
        turned = assembly(2, 'objectid="1" transform="0 1 0 -1 0 0 0 0 1 0 0 5"')
        text = part(mesh() + turned, 'objectid="2" transform="2 0 0 0 1 0 0 0 1 100 0 0"')
        self.assert_same(self.facts(text)["bounds"], [[72, 2, 5], [96, 14, 5]])

    def test_parts_in_other_files_have_their_own_numbers_and_units(self):
        text = part(assembly(1, 'objectid="1" p:path="/3D/o.model"'), unit="centimeter")
        facts = self.facts(text, **{"3D/o.model": part(mesh('name="lid"'), unit="meter")})
        self.assert_same(facts["bounds"], [[200, 200, 0], [1400, 1400, 0]], 1e-9)
        self.assertEqual(facts["objects"][1]["name"], "lid")

    def test_modifiers_are_left_out(self):
        other = mesh('type="other"', number=2) + assembly(3, 'objectid="1"', 'objectid="2"')
        self.assertEqual(self.facts(part(mesh() + other, 'objectid="3"'))["triangles"], 2)
        self.assert_noted("a.3mf", "modifiers")
        volumes = "".join(f'<volume firstid="{i}" lastid="{i}"><metadata key="volume_type" '
                          f'value="{kind}"/></volume>'
                          for i, kind in enumerate(("ParameterModifier", "ModelPart")))
        settings = f'<config><object id="1">{volumes}</object></config>'
        self.facts(**{"Metadata/Slic3r_PE_model.config": settings})
        shown = covered(self.draw("a.3mf"))
        self.assertEqual((shown[LOWER], shown[UPPER]), (False, True))
        self.assert_noted("a.3mf", "modifiers")

    def test_other_extensions_are_named_and_skipped(self):
        beams = '<s:beamlattice><s:vertex x="q"/></s:beamlattice></mesh>'
        self.assertEqual(self.facts(part().replace("</mesh>", beams))["triangles"], 2)
        self.assert_noted("a.3mf", "<beamlattice>")

    def test_what_is_refused(self):
        def chain(length, width):
            links = (assembly(i + 2, *[f'objectid="{i + 1}"'] * width) for i in range(length))
            return package(part(mesh() + "".join(links), f'objectid="{length + 1}"'))
        self.assert_refused("a.3mf", {
            "expand past the limit": chain(100, 9),
            "limit of 256 deep": chain(300, 1),
            "its own component": package(part(assembly(1, 'objectid="1"'))),
            "no object with the id 9": package(part(item='objectid="9"')),
            "/lost.model is not in": package(part(item='objectid="1" p:path="/lost.model"')),
            ".model:3: a triangle uses vertex 4": package(part().replace('v3="3"', 'v3="4"')),
            'not "1,5"': package(part().replace('x="2"', 'x="1,5"')),
            "12 numbers, not 3": package(part(item='objectid="1" transform="1 2 3"')),
            "used twice": package(part(mesh() + mesh())),
            "no triangles": package(part(mesh(faces=[]))),
            "XML cannot be read": package(part()[:-9]),
            "DOCTYPE": package('<!DOCTYPE model [<!ENTITY a "b">]><model/>'),
            "Git LFS": "version https://git-lfs.github.com/spec/v1\n",
        })


@needs_format("3MF")
class Colors(ModelTest):
    def show(self, resources, image=quadrants()):
        return self.draw(self.write("a.3mf", package(part(resources), **{"t.png": image})))

    def assert_halves(self, resources, lower, upper, *notes):
        pixels = self.show(BASES + COLORS + resources)
        self.assert_same([pixels[LOWER], pixels[UPPER]], [lower, upper], 1)
        self.assert_noted("a.3mf", *notes)

    def test_a_triangle_overrides_its_object(self):
        self.assert_halves(mesh('pid="7" pindex="1"'), BLUE, BLUE)
        self.assert_halves(mesh('pid="7" pindex="1"', ('p1="0"', "")), RED, BLUE)
        self.assert_halves(mesh('pid="7" pindex="1"', ("", 'pid="8" p1="0"')), BLUE, GREEN)

    def test_black_is_a_colour_and_no_colour_is_the_default(self):
        grey = self.show(mesh())[UPPER]
        self.assert_halves(mesh('pid="7" pindex="3"'), BLACK, BLACK, "colour as the background")
        self.assert_halves(mesh("", ('pid="8" p1="1"', "")), BLACK, grey)
        self.assert_halves(mesh("", ('pid="8" p1="9"', 'pid="7" p1="0"')), grey, RED, "not defined")

    def test_corners(self):
        pixels = self.show(COLORS + mesh("", corners_of(8)))
        self.assert_same(pixels[[13, 2, 2], [2, 13, 2]] > 128, [(0, 1, 0), (0, 0, 1), (1, 1, 0)])

    def test_only_a_material_is_translucent(self):
        self.assert_halves(mesh('pid="7" pindex="2"'), (0, 188, 0), (0, 188, 0))
        self.assert_halves(mesh('pid="8" pindex="2"'), BLUE, BLUE)

    def test_mixtures_and_layers_blend_in_linear_light(self):
        mixed = ('<m:compositematerials id="2" matid="7" matindices="0 1"><m:composite values=".2 '
                 '.2"/><m:composite values="1"/></m:compositematerials>')
        self.assert_halves(mixed + mesh('pid="2"', ("", 'p1="1"')), (188, 0, 188), RED)
        layered = ('<m:multiproperties id="2" pids="7 8"><m:multi pindices="0 2"/>'
                   '<m:multi pindices="1"/></m:multiproperties>')
        self.assert_halves(layered + mesh('pid="2"', ("", 'p1="1"')), (187, 0, 188), BLUE)

    def test_a_texture(self):
        self.assert_quadrants(self.show(texture() + mesh("", corners_of(4))))
        self.assert_noted("a.3mf")
        beyond = texture(((1, 0), (2, 0), (2, 1), (1, 1)), 'tilestyleu="mirror"')
        self.assert_quadrants(self.show(beyond + mesh("", corners_of(4)))[:, ::-1])
        self.assertEqual(covered(self.show(texture() + mesh("", corners_of(4)), "")).sum(), 144)
        self.assert_noted("a.3mf", "goes without this texture")

    def test_a_texture_times_a_colour(self):
        layers = "".join(f'<m:multi pindices="3 {i}"/>' for i in range(4))
        group = (f'<m:multiproperties id="5" pids="8 4" blendmethods="multiply">{layers}'
                 "</m:multiproperties>")
        self.assert_quadrants(self.show(COLORS + texture() + group + mesh("", corners_of(5))),
                              ((RED, GREEN), (BLACK, (255, 255, 0))))
        self.assert_noted("a.3mf")
