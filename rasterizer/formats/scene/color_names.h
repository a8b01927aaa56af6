/* The named colours of CSS Color Module Level 4. */
#ifndef RZ_FORMATS_SCENE_COLOR_NAMES_H
#define RZ_FORMATS_SCENE_COLOR_NAMES_H

/* Expands to COLOR(name, 0xrrggbb) for each. */
// clang-format off
#define RZ_CSS_COLORS(COLOR) \
    COLOR(aliceblue, 0xf0f8ff) COLOR(antiquewhite, 0xfaebd7) \
    COLOR(aqua, 0x00ffff) COLOR(aquamarine, 0x7fffd4) \
    COLOR(azure, 0xf0ffff) COLOR(beige, 0xf5f5dc) \
    COLOR(bisque, 0xffe4c4) COLOR(black, 0x000000) \
    COLOR(blanchedalmond, 0xffebcd) COLOR(blue, 0x0000ff) \
    COLOR(blueviolet, 0x8a2be2) COLOR(brown, 0xa52a2a) \
    COLOR(burlywood, 0xdeb887) COLOR(cadetblue, 0x5f9ea0) \
    COLOR(chartreuse, 0x7fff00) COLOR(chocolate, 0xd2691e) \
    COLOR(coral, 0xff7f50) COLOR(cornflowerblue, 0x6495ed) \
    COLOR(cornsilk, 0xfff8dc) COLOR(crimson, 0xdc143c) \
    COLOR(cyan, 0x00ffff) COLOR(darkblue, 0x00008b) \
    COLOR(darkcyan, 0x008b8b) COLOR(darkgoldenrod, 0xb8860b) \
    COLOR(darkgray, 0xa9a9a9) COLOR(darkgreen, 0x006400) \
    COLOR(darkgrey, 0xa9a9a9) COLOR(darkkhaki, 0xbdb76b) \
    COLOR(darkmagenta, 0x8b008b) COLOR(darkolivegreen, 0x556b2f) \
    COLOR(darkorange, 0xff8c00) COLOR(darkorchid, 0x9932cc) \
    COLOR(darkred, 0x8b0000) COLOR(darksalmon, 0xe9967a) \
    COLOR(darkseagreen, 0x8fbc8f) COLOR(darkslateblue, 0x483d8b) \
    COLOR(darkslategray, 0x2f4f4f) COLOR(darkslategrey, 0x2f4f4f) \
    COLOR(darkturquoise, 0x00ced1) COLOR(darkviolet, 0x9400d3) \
    COLOR(deeppink, 0xff1493) COLOR(deepskyblue, 0x00bfff) \
    COLOR(dimgray, 0x696969) COLOR(dimgrey, 0x696969) \
    COLOR(dodgerblue, 0x1e90ff) COLOR(firebrick, 0xb22222) \
    COLOR(floralwhite, 0xfffaf0) COLOR(forestgreen, 0x228b22) \
    COLOR(fuchsia, 0xff00ff) COLOR(gainsboro, 0xdcdcdc) \
    COLOR(ghostwhite, 0xf8f8ff) COLOR(gold, 0xffd700) \
    COLOR(goldenrod, 0xdaa520) COLOR(gray, 0x808080) \
    COLOR(green, 0x008000) COLOR(greenyellow, 0xadff2f) \
    COLOR(grey, 0x808080) COLOR(honeydew, 0xf0fff0) \
    COLOR(hotpink, 0xff69b4) COLOR(indianred, 0xcd5c5c) \
    COLOR(indigo, 0x4b0082) COLOR(ivory, 0xfffff0) \
    COLOR(khaki, 0xf0e68c) COLOR(lavender, 0xe6e6fa) \
    COLOR(lavenderblush, 0xfff0f5) COLOR(lawngreen, 0x7cfc00) \
    COLOR(lemonchiffon, 0xfffacd) COLOR(lightblue, 0xadd8e6) \
    COLOR(lightcoral, 0xf08080) COLOR(lightcyan, 0xe0ffff) \
    COLOR(lightgoldenrodyellow, 0xfafad2) COLOR(lightgray, 0xd3d3d3) \
    COLOR(lightgreen, 0x90ee90) COLOR(lightgrey, 0xd3d3d3) \
    COLOR(lightpink, 0xffb6c1) COLOR(lightsalmon, 0xffa07a) \
    COLOR(lightseagreen, 0x20b2aa) COLOR(lightskyblue, 0x87cefa) \
    COLOR(lightslategray, 0x778899) COLOR(lightslategrey, 0x778899) \
    COLOR(lightsteelblue, 0xb0c4de) COLOR(lightyellow, 0xffffe0) \
    COLOR(lime, 0x00ff00) COLOR(limegreen, 0x32cd32) \
    COLOR(linen, 0xfaf0e6) COLOR(magenta, 0xff00ff) \
    COLOR(maroon, 0x800000) COLOR(mediumaquamarine, 0x66cdaa) \
    COLOR(mediumblue, 0x0000cd) COLOR(mediumorchid, 0xba55d3) \
    COLOR(mediumpurple, 0x9370db) COLOR(mediumseagreen, 0x3cb371) \
    COLOR(mediumslateblue, 0x7b68ee) COLOR(mediumspringgreen, 0x00fa9a) \
    COLOR(mediumturquoise, 0x48d1cc) COLOR(mediumvioletred, 0xc71585) \
    COLOR(midnightblue, 0x191970) COLOR(mintcream, 0xf5fffa) \
    COLOR(mistyrose, 0xffe4e1) COLOR(moccasin, 0xffe4b5) \
    COLOR(navajowhite, 0xffdead) COLOR(navy, 0x000080) \
    COLOR(oldlace, 0xfdf5e6) COLOR(olive, 0x808000) \
    COLOR(olivedrab, 0x6b8e23) COLOR(orange, 0xffa500) \
    COLOR(orangered, 0xff4500) COLOR(orchid, 0xda70d6) \
    COLOR(palegoldenrod, 0xeee8aa) COLOR(palegreen, 0x98fb98) \
    COLOR(paleturquoise, 0xafeeee) COLOR(palevioletred, 0xdb7093) \
    COLOR(papayawhip, 0xffefd5) COLOR(peachpuff, 0xffdab9) \
    COLOR(peru, 0xcd853f) COLOR(pink, 0xffc0cb) \
    COLOR(plum, 0xdda0dd) COLOR(powderblue, 0xb0e0e6) \
    COLOR(purple, 0x800080) COLOR(rebeccapurple, 0x663399) \
    COLOR(red, 0xff0000) COLOR(rosybrown, 0xbc8f8f) \
    COLOR(royalblue, 0x4169e1) COLOR(saddlebrown, 0x8b4513) \
    COLOR(salmon, 0xfa8072) COLOR(sandybrown, 0xf4a460) \
    COLOR(seagreen, 0x2e8b57) COLOR(seashell, 0xfff5ee) \
    COLOR(sienna, 0xa0522d) COLOR(silver, 0xc0c0c0) \
    COLOR(skyblue, 0x87ceeb) COLOR(slateblue, 0x6a5acd) \
    COLOR(slategray, 0x708090) COLOR(slategrey, 0x708090) \
    COLOR(snow, 0xfffafa) COLOR(springgreen, 0x00ff7f) \
    COLOR(steelblue, 0x4682b4) COLOR(tan, 0xd2b48c) \
    COLOR(teal, 0x008080) COLOR(thistle, 0xd8bfd8) \
    COLOR(tomato, 0xff6347) COLOR(turquoise, 0x40e0d0) \
    COLOR(violet, 0xee82ee) COLOR(wheat, 0xf5deb3) \
    COLOR(white, 0xffffff) COLOR(whitesmoke, 0xf5f5f5) \
    COLOR(yellow, 0xffff00) COLOR(yellowgreen, 0x9acd32)
// clang-format on

#endif
