"""The tests' square in each of the formats that Assimp reads."""
import base64
import struct

from model_support import SQUARE, SQUARE_FACES

POSITIONS = [number for corner in SQUARE for number in corner]
UVS = [0, 0, 1, 0, 1, 1, 0, 1]
OFF = "OFF\n4 1 0\n" + "".join("{} {} {}\n".format(*xyz) for xyz in SQUARE) + "4 0 1 2 3\n"
AMF = ('<?xml version="1.0"?><amf><object id="1"><mesh><vertices>'
       + "".join(f"<vertex><coordinates><x>{x}</x><y>{y}</y><z>{z}</z></coordinates></vertex>"
                 for x, y, z in SQUARE)
       + "</vertices><volume><color><r>1</r><g>0</g><b>0</b></color>"
       + "".join(f"<triangle><v1>{a}</v1><v2>{b}</v2><v3>{c}</v3></triangle>"
                 for a, b, c in SQUARE_FACES) + "</volume></mesh></object></amf>")


def three_ds():
    """With z up, as the format has it."""
    def chunk(kind, content):
        return struct.pack("<HI", kind, 6 + len(content)) + content
    vertices = b"".join(struct.pack("<3f", x, -z, y) for x, y, z in SQUARE)
    faces = b"".join(struct.pack("<4H", *face, 0) for face in SQUARE_FACES)
    mesh = chunk(0x4110, b"\4\0" + vertices) + chunk(0x4120, b"\2\0" + faces)
    return chunk(0x4d4d, chunk(0x3d3d, chunk(0x4000, b"a\0" + chunk(0x4100, mesh))))


def fbx(image, z_up=False):
    """With its texture embedded, and a blend shape that slides it 2 to the left in a second."""
    def array(name, values):
        return f"{name}: *{len(values)} {{\na: {','.join(map(str, values))}\n}}\n"
    positions = [n for x, y, z in SQUARE for n in (x, -z, y)] if z_up else POSITIONS
    links = [(2, 0), (1, 2), (3, 2), (5, 4), (6, 1), (7, 6), (8, 7), (10, 9), (11, 10)]
    connections = "".join(f'C: "OO",{a},{b}\n' for a, b in links)
    return f"""; FBX 7.4.0 project file
FBXHeaderExtension: {{\nFBXVersion: 7400\n}}
GlobalSettings: {{\nProperties70: {{\nP: "UpAxis", "int", "Integer", "",{1 + z_up}\n}}\n}}
Objects: {{
Geometry: 1, "Geometry::", "Mesh" {{
{array("Vertices", positions)}{array("PolygonVertexIndex", [0, 1, 2, -4])}
LayerElementUV: 0 {{
MappingInformationType: "ByPolygonVertex"\nReferenceInformationType: "Direct"\n{array("UV", UVS)}}}
LayerElementMaterial: 0 {{
MappingInformationType: "AllSame"\nReferenceInformationType: "IndexToDirect"
{array("Materials", [0])}}}
Layer: 0 {{
LayerElement: {{\nType: "LayerElementUV"\nTypedIndex: 0\n}}
LayerElement: {{\nType: "LayerElementMaterial"\nTypedIndex: 0\n}}\n}}\n}}
Model: 2, "Model::café", "Mesh" {{\nVersion: 232\n}}
Material: 3, "Material::paint", "" {{\nShadingModel: "lambert"\n}}
Texture: 4, "Texture::t", "" {{\nRelativeFilename: "maps\\t.png"\n}}
Video: 5, "Video::t", "Clip" {{
RelativeFilename: "maps\\t.png"\nContent: , "{base64.b64encode(image).decode()}"\n}}
Deformer: 6, "Deformer::d", "BlendShape" {{\nVersion: 100\n}}
Deformer: 7, "SubDeformer::slide", "BlendShapeChannel" {{\nDeformPercent: 0\n}}
Geometry: 8, "Geometry::slide", "Shape" {{
{array("Indexes", range(4))}{array("Vertices", [-2, 0, 0] * 4)}{array("Normals", [0] * 12)}}}
AnimationStack: 9, "AnimStack::slide", "" {{
Properties70: {{\nP: "LocalStop", "KTime", "Time", "",46186158000\n}}\n}}
AnimationLayer: 10, "AnimLayer::l", "" {{\nVersion: 100\n}}
AnimationCurveNode: 11, "AnimCurveNode::DeformPercent", "" {{\nVersion: 100\n}}
AnimationCurve: 12, "AnimCurve::", "" {{
{array("KeyTime", [0, 46186158000])}{array("KeyValueFloat", [0, 100])}}}
}}
Connections: {{
{connections}C: "OP",4,3, "DiffuseColor"
C: "OP",11,7, "DeformPercent"
C: "OP",12,11, "d|DeformPercent"
}}
"""


def source(name, values, *parameters, kind="float"):
    stride = 16 if parameters == ("TRANSFORM",) else len(parameters)
    tag, field = "Name" if kind == "name" else kind, "float4x4" if stride == 16 else kind
    return (f'<source id="{name}"><{tag}_array id="{name}-a" count="{len(values)}">'
            f'{" ".join(map(str, values))}</{tag}_array><technique_common><accessor '
            f'source="#{name}-a" count="{len(values) // stride}" stride="{stride}">'
            + "".join(f'<param name="{p}" type="{field}"/>' for p in parameters)
            + "</accessor></technique_common></source>")


def shift(x=0, y=0):
    return [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, 0, 0, 0, 0, 1]


def skin(name, bind):
    joints = f'<input semantic="JOINT" source="#{name}-j"'
    return (f'<controller id="{name}"><skin source="#square">'
            f'<bind_shape_matrix>{" ".join(map(str, shift()))}</bind_shape_matrix>'
            + source(f"{name}-j", ["bone"], "JOINT", kind="name")
            + source(f"{name}-b", bind, "TRANSFORM") + source(f"{name}-w", [1], "WEIGHT")
            + f'<joints>{joints}/><input semantic="INV_BIND_MATRIX" source="#{name}-b"/></joints>'
            f'<vertex_weights count="4">{joints} offset="0"/><input semantic="WEIGHT" '
            f'source="#{name}-w" offset="1"/><vcount>1 1 1 1</vcount><v>0 0 0 0 0 0 0 0</v>'
            "</vertex_weights></skin></controller>")


def collada(image="t.png", diffuse='<texture texture="sampler" texcoord="uv"/>', tool="a pencil",
            binds=()):
    """With `binds`, one square for each is skinned to a bone that moves 4 along x in 2 seconds."""
    paint = ('<bind_material><technique_common><instance_material symbol="m" target="#paint"/>'
             "</technique_common></bind_material>")
    uses = [f'<instance_controller url="#s{i}">{paint}</instance_controller>'
            for i in range(len(binds))] or [f'<instance_geometry url="#square">{paint}'
                                            "</instance_geometry>"]
    nodes = "".join(f'<node id="n{i}">{use}</node>' for i, use in enumerate(uses))
    return f"""<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><contributor><authoring_tool>{tool}</authoring_tool></contributor></asset>
<library_images><image id="image"><init_from>{image}</init_from></image></library_images>
<library_effects><effect id="effect"><profile_COMMON>
<newparam sid="surface"><surface type="2D"><init_from>image</init_from></surface></newparam>
<newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
<technique sid="t"><lambert><diffuse>{diffuse}</diffuse></lambert></technique>
</profile_COMMON></effect></library_effects>
<library_materials><material id="paint"><instance_effect url="#effect"/></material>
</library_materials>
<library_geometries><geometry id="square"><mesh>
{source("xyz", POSITIONS, *"XYZ")}{source("uv", UVS, *"ST")}
<vertices id="v"><input semantic="POSITION" source="#xyz"/></vertices>
<triangles count="2" material="m"><input semantic="VERTEX" source="#v" offset="0"/>
<input semantic="TEXCOORD" source="#uv" offset="0" set="0"/><p>0 1 2 0 2 3</p></triangles>
</mesh></geometry></library_geometries>
<library_controllers>{"".join(skin(f"s{i}", bind) for i, bind in enumerate(binds))}
</library_controllers>
<library_animations><animation id="walk">
{source("times", [0, 2], "TIME")}{source("poses", shift() + shift(4), "TRANSFORM")}
<sampler id="k"><input semantic="INPUT" source="#times"/><input semantic="OUTPUT" source="#poses"/>
</sampler><channel source="#k" target="bone/pose"/></animation></library_animations>
<library_visual_scenes><visual_scene id="scene">
<node id="bone" sid="bone" type="JOINT"><matrix sid="pose">{" ".join(map(str, shift()))}</matrix>
</node>{nodes}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>"""
