<script setup>
definePageMeta({
  middleware() {
    globalThis.calls?.push('middleware');
    if (globalThis.isSignedOut) return navigateTo('/login');
  },
});
</script>

<template>
  <h1>private</h1>
</template>
