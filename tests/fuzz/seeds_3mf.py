"""Seeds for the 3mf target: a root part, and then a picture, a part or a slicer's settings."""
SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing"
VERTICES = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>'
                   for x, y, z in ((0, 0, 0), (1, 0, 0), (0, 0, 1), (0, 1.5, 0)))
PROPERTIES = """
<basematerials id="2"><base displaycolor="#FF000080"/><base displaycolor="#00ff00"/></basematerials>
<colorgroup id="3"><color color="#0000FF40"/><color color="#000000"/></colorgroup>
<texture2d id="4" path="/side" tilestyleu="mirror" tilestylev="none" filter="nearest"/>
<texture2dgroup id="5" texid="4"><tex2coord u="0" v="0"/><tex2coord u="2" v="1"/></texture2dgroup>
<compositematerials id="6" matid="2" matindices="0 1"><composite values="1 3"/></compositematerials>
<multiproperties id="7" pids="2 3 5" blendmethods="mix multiply"><multi pindices="1 0 1"/>
</multiproperties>"""


def mesh(own="", *paints):
    triangles = "".join(f'<triangle v1="{i % 4}" v2="{(i + 1) % 4}" v3="{(i + 2) % 4}" {paint}/>'
                        for i, paint in enumerate(("", *paints)))
    return (f'<object id="1" name="a" {own}><mesh><vertices>{VERTICES}</vertices>'
            f"<triangles>{triangles}</triangles></mesh></object>")


def part(resources, item=1, unit="inch"):
    return (f'<model unit="{unit}" xmlns:p="{SCHEMAS}/production/2015/06"><resources>{resources}'
            f'</resources><build><item objectid="{item}"/></build></model>').encode()


def seeds_3mf(picture, scissors):
    assembly = ('<object id="2"><components><component objectid="1" p:path="/side"/>'
                '<component objectid="1" transform="0 1 0 1 0 0 0 0 2 3 4 5"/></components>'
                '<metadata name="a"><b/></metadata></object>')
    painted = mesh('pid="2" pindex="0"', 'p1="1"', 'pid="3" p1="0" p2="1" p3="0"',
                   'pid="5" p1="0" p2="1"', 'pid="6" p1="0"', 'pid="7" p1="0"')
    settings = (b'<object id="1"><volume firstid="1" lastid="1"><metadata key="volume_type"/>'
                b"</volume></object>")
    return [part(mesh("", "", "")) + scissors + settings,
            part(PROPERTIES + painted) + scissors + picture,
            part(PROPERTIES + mesh('pid="2" pindex="0"')),
            part(mesh() + assembly, 2) + scissors + part(mesh('type="other"'), unit="micron")]
