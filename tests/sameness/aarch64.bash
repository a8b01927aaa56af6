# Cross-compiling for AArch64, to be run under qemu-user.

sysroot=$variants/aarch64-libraries

# Unpacks Debian's arm64 libraries into a folder of our own, so the system's architectures stay as
# they are. Fails where apt has none.
fetch_arm64_libraries() {
    [[ -f $sysroot/complete && -d $sysroot/usr/include/spirv ]] && return
    local package apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o "Dir::State=$sysroot/apt" -o Dir::State::status=/dev/null -o "Dir::Cache=$sysroot/apt"
        -o "APT::Sandbox::User=$(id -un)")
    mkdir -p "$sysroot/apt/lists/partial" &&
        "${apt[@]}" update &&
        (cd "$sysroot" && "${apt[@]}" download libstb-dev libyaml-dev libjansson-dev \
            libjpeg62-turbo-dev libyaml-0-2 libjansson4 libjpeg62-turbo spirv-headers) || return
    for package in "$sysroot"/*.deb; do
        dpkg-deb --extract "$package" "$sysroot" || return
    done
    touch "$sysroot/complete"
}

# build_aarch64 FOLDER [MESON-OPTION...]
build_aarch64() {
    local libraries=$sysroot/usr/lib/aarch64-linux-gnu
    mkdir -p "$sysroot"
    cat >"$sysroot/cross.ini" <<END
[binaries]
c = 'aarch64-linux-gnu-gcc'
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkgconfig = 'pkg-config'
[properties]
sys_root = '$sysroot'
pkg_config_libdir = ['$libraries/pkgconfig', '$sysroot/usr/share/pkgconfig']
[built-in options]
c_args = ['-isystem$sysroot/usr/include', '-isystem$sysroot/usr/include/aarch64-linux-gnu']
c_link_args = ['-L$libraries']
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
    build "$@" --cross-file "$sysroot/cross.ini" -Dwerror=true -Dtests=disabled
}

on_aarch64() {
    qemu-aarch64 -L /usr/aarch64-linux-gnu \
        -E "LD_LIBRARY_PATH=$sysroot/usr/lib/aarch64-linux-gnu" "$@"
}
