//! The two libraries that cargo has put beside this test, loaded at run time.

#[allow(dead_code)]
#[path = "../../../software/gles/egl/src/egl/names.rs"]
mod names;

use std::{env, ptr};

use libloading::Library;
use tessera::bench::SCREEN;

use names::*;

/// Calls a C function, given its arguments' types and any result's.
macro_rules! call {
    ($libraries:ident.$library:ident.$name:ident($($argument:expr => $type:ty),*) $(-> $result:ty)?) => {{
        type Function = unsafe extern "C" fn($($type),*) $(-> $result)?;
        let name = stringify!($name).as_bytes();
        // SAFETY: the types are the specification's, and pointers are to what the call expects.
        unsafe { $libraries.$library.get::<Function>(name).unwrap()($($argument),*) }
    }};
}
pub(crate) use call;

type Handle = usize;

pub struct Libraries {
    pub egl: Library,
    pub gl: Library,
}

impl Libraries {
    pub fn load() -> Self {
        let [egl, gl] = ["libtessera_egl.so", "libtessera_glesv1_cm.so"].map(|name| {
            // SAFETY: they run nothing as they are loaded.
            unsafe { Library::new(env::current_exe().unwrap().with_file_name(name)) }.unwrap()
        });
        Self { egl, gl }
    }

    /// Works on a surface like the benchmark's screen, from `eglInitialize` to `eglTerminate`.
    pub fn in_context<T>(&self, work: impl FnOnce() -> T) -> T {
        let (width, height) = (SCREEN.width as i32, SCREEN.height as i32);
        let wanted = [
            EGL_SURFACE_TYPE,
            EGL_PBUFFER_BIT,
            EGL_DEPTH_SIZE,
            16,
            EGL_NONE,
        ];
        let size = [EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE];

        let display = call!(self.egl.eglGetDisplay(0 => Handle) -> Handle);
        call!(self.egl.eglInitialize(display => Handle, 0 => usize, 0 => usize) -> u32);
        // With no colour sizes given, the smallest comes first.
        let (mut config, mut count) = (0, 0);
        call!(self.egl.eglChooseConfig(display => Handle, wanted.as_ptr() => *const i32,
            &mut config => *mut Handle, 1 => i32, &mut count => *mut i32) -> u32);
        let surface = call!(self.egl.eglCreatePbufferSurface(display => Handle, config => Handle,
            size.as_ptr() => *const i32) -> Handle);
        let context = call!(self.egl.eglCreateContext(display => Handle, config => Handle,
            0 => Handle, ptr::null() => *const i32) -> Handle);
        let make_current = |surface, context| {
            let done = call!(self.egl.eglMakeCurrent(display => Handle, surface => Handle,
                surface => Handle, context => Handle) -> u32);
            assert_eq!(done, 1, "eglMakeCurrent failed");
        };

        make_current(surface, context);
        let result = work();
        assert_eq!(call!(self.gl.glGetError() -> u32), 0);
        make_current(0, 0);
        call!(self.egl.eglTerminate(display => Handle) -> u32);
        result
    }

    pub fn swap(&self) {
        let display = call!(self.egl.eglGetCurrentDisplay() -> Handle);
        let surface = call!(self.egl.eglGetCurrentSurface(EGL_DRAW => i32) -> Handle);
        let done = call!(self.egl.eglSwapBuffers(display => Handle, surface => Handle) -> u32);
        assert_eq!(done, 1, "eglSwapBuffers failed");
    }
}
